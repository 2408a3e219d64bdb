import type { ArgumentsOf } from '../../../shared/requests';
import type { Scope, Variable } from '../../../shared/requests/values';
import { messageOf } from '../../../shared/user-error';
import { read } from '../../state/debug/values';

/** Where a node's children come from: a whole value, or a range of its items. */
interface ChildSource {
  reference: number;
  itemCount: number;
  firstItem?: number;
}

export interface TreeNode {
  /** The path of names from the root. It is the same from stop to stop, so the tree keeps its shape. */
  key: string;
  name: string;
  scope?: Scope;
  variable?: Variable;
  /** The `variablesReference` that lists this variable. */
  container?: number;
  /** The scope whose source holds this node. */
  owner?: Scope;
  watch?: string;
  pinId?: number;
  /** A link to another frame. */
  frameId?: number;
  /** Shown in place of a value. */
  remark?: { text: string; isError?: boolean };
  source?: ChildSource;
  /** Children that were listed along with their parent's. */
  folded?: TreeNode[];
  opensByDefault?: boolean;
  /** Rows that follow the children from `source`. */
  footer?: TreeNode[];
  /** Present when the node is open. */
  children?: TreeNode[];
}

const pageItems = 100;

export function sourceOf(holder: { variablesReference: number; indexedVariables?: number }): ChildSource | undefined {
  const { variablesReference: reference, indexedVariables: itemCount = 0 } = holder;
  return reference > 0 ? { reference, itemCount } : undefined;
}

/** Without what a changed column was. */
export function presentText({ value, was }: Variable): string {
  return was === undefined ? value : value.slice(0, -` (was ${was})`.length);
}

export function remarkNode(parentKey: string, text: string, isError = false): TreeNode {
  return { key: `${parentKey}\nremark`, name: '', remark: { text, isError } };
}

async function list(parent: TreeNode, args: ArgumentsOf<'variables'>): Promise<TreeNode[]> {
  const { variables } = await read('variables', args);
  const seen = new Map<string, number>();
  return variables.map((variable) => {
    // Keys of a Hash can look alike.
    const repeats = seen.get(variable.name) ?? 0;
    seen.set(variable.name, repeats + 1);
    const key = `${parent.key}\n${args.filter ?? ''}${repeats} ${variable.name}`;
    const { name } = variable;
    // What a Proc has captured is what one opens it for.
    const opensByDefault = parent.variable?.kind === 'proc' && variable.kind === 'binding';
    const container = args.variablesReference;
    return { key, name, variable, container, owner: parent.scope, source: sourceOf(variable), opensByDefault };
  });
}

/** At most a page of rows: the items themselves, or ranges that open in turn. */
async function items(parent: TreeNode, { reference, itemCount, firstItem = 0 }: ChildSource): Promise<TreeNode[]> {
  if (itemCount <= pageItems) {
    return list(parent, { variablesReference: reference, filter: 'indexed', start: firstItem, count: itemCount });
  }
  let span = pageItems;
  while (itemCount > span * pageItems) span *= pageItems;
  return Array.from({ length: Math.ceil(itemCount / span) }, (_, index) => {
    const first = firstItem + index * span;
    const count = Math.min(span, itemCount - index * span);
    const source = { reference, itemCount: count, firstItem: first };
    return { key: `${parent.key}\n${first}+${span}`, name: `[${first} … ${first + count - 1}]`, source };
  });
}

async function childrenOf(node: TreeNode, source: ChildSource): Promise<TreeNode[]> {
  const { reference: variablesReference, itemCount, firstItem } = source;
  if (itemCount === 0) return list(node, { variablesReference });
  const named = firstItem === undefined ? list(node, { variablesReference, filter: 'named' }) : [];
  return (await Promise.all([named, items(node, source)])).flat();
}

/** A library's own instance variables go last, into one row, where they would crowd out the rest. */
function withInternalsFolded(parent: TreeNode, nodes: TreeNode[]): TreeNode[] {
  const folded = nodes.filter(({ variable }) => variable?.presentationHint?.visibility === 'internal');
  const others = nodes.filter((node) => !folded.includes(node));
  if (folded.length < 2 || (others.length === 0 && !parent.scope)) return [...others, ...folded];
  const remark = { text: `${folded.length} internal variables` };
  return [...others, { key: `${parent.key}\ninternal`, name: '', remark, folded }];
}

/** Fetches what is open under each node, all branches at once. */
export function withChildren(nodes: TreeNode[], isOpen: (node: TreeNode) => boolean): Promise<TreeNode[]> {
  return Promise.all(nodes.map(async (node) => {
    if (!canOpen(node) || !isOpen(node)) return node;
    const listed = node.source
      ? await childrenOf(node, node.source).then(
        (children) => withInternalsFolded(node, children),
        (error: unknown) => [remarkNode(node.key, messageOf(error), true)],
      )
      : node.folded ?? [];
    const shown = listed.length > 0 ? listed : [remarkNode(node.key, node.scope ? 'No variables' : 'Nothing inside')];
    return { ...node, children: [...await withChildren(shown, isOpen), ...node.footer ?? []] };
  }));
}

export function canOpen({ source, scope, folded }: TreeNode): boolean {
  return source !== undefined || scope !== undefined || folded !== undefined;
}

export interface TreeRow {
  node: TreeNode;
  depth: number;
  position: number;
  siblings: number;
  parentKey?: string;
}

export function rowsOf(nodes: TreeNode[], depth = 0, parentKey?: string): TreeRow[] {
  return nodes.flatMap((node, index) => [
    { node, depth, position: index + 1, siblings: nodes.length, parentKey },
    ...rowsOf(node.children ?? [], depth + 1, node.key),
  ]);
}
