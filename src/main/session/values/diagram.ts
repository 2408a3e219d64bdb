import type { Diagram, DiagramProc, DiagramScope, DiagramVariable } from '../../../shared/requests/values-diagram';
import { capturedBy, kindOfLabel, titleOf } from '../../analysis/live-scope';
import type { Scope } from '../../analysis/scope';
import { Commands } from '../../protocol';
import type { ClosureGraph, Holder } from '../../protocol/values';
import type { Context } from './context';
import { keyOf, type Located } from './located';
import { presentValue } from './present';

type Contents = Pick<DiagramScope, 'id' | 'variables' | 'ofSelf' | 'outlived'>;

export async function diagramOf(context: Context, thread: number): Promise<Diagram> {
  const { stop, locator } = context;
  const graph = await stop.agent.request(Commands.closureGraph, { thread });
  const stack = await stop.stack(thread, 0, (graph.frames.at(-1)?.index ?? 0) + 1);
  const scopes = new DrawnScopes();
  const live = new Set<string>();
  const diagram: Diagram = { frames: [], scopes: [], procs: [], truncated: graph.truncated };

  for (const holder of graph.frames) {
    const scopeId = scopes.add(holder, await locator.locate(stop, holder.site));
    const frame = stack.frames.find(({ reference }) => reference.index === holder.index);
    if (frame) diagram.frames.push({ frameId: frame.id, label: frame.name, scopeId });
    live.add(scopeId);
    scopes.addMembers(scopeId, holder.members);
  }
  for (const [number, closure] of graph.closures.entries()) {
    diagram.procs.push(await procOf(context, closure, number, scopes));
  }
  const drawn = scopes.all();
  for (const holder of graph.undrawn) live.add(scopes.add(holder, await locator.locate(stop, holder.site)));
  diagram.scopes = drawn.map((scope) => ({
    ...scope,
    outlived: graph.allLiveKnown && scope.kind !== 'top' && !live.has(scope.id),
  }));
  return diagram;
}

async function procOf(
  context: Context,
  closure: ClosureGraph['closures'][number],
  number: number,
  scopes: DrawnScopes,
): Promise<DiagramProc> {
  const {
    valueId,
    value: label,
    kind,
    location,
  } = presentValue(closure.value, { context, key: 'diagram' });
  const located = closure.site && (await context.locator.locate(context.stop, closure.site));
  const procKind = closure.lambda ? 'lambda' : 'proc';
  return {
    id: `proc-${number}`,
    kind: kind === 'binding' ? kind : procKind,
    label,
    valueId,
    location,
    scopeId: closure.site && scopes.add(closure as Holder, located),
    uses: located && closure.site?.closure ? capturedBy(located.scope) : [],
  };
}

/** Merges what several holders see into one scope for each set of variables. */
class DrawnScopes {
  private readonly scopes: DiagramScope[] = [];
  private readonly byWitness = new Map<string, DiagramScope>();

  all(): DiagramScope[] {
    return [...this.scopes];
  }

  /** Returns the id of the holder's innermost scope. */
  add(holder: Holder, located: Located | undefined): string {
    const innermost = holder.site.closure ? located?.scope.parent : located?.scope;
    if (!located || !innermost) return this.addSourceless(holder);

    let parentId: string | undefined;
    for (const scope of innermost.chain.reverse()) {
      const owns = (name: string): boolean => (innermost.lookUp(name)?.scope ?? innermost.home) === scope;
      const names = Object.keys(holder.cells).filter((name) => innermost.lookUp(name)?.scope === scope);
      const cells = names.map((name) => `cell ${holder.cells[name]}`);
      // With no variable to tell them apart, two invocations of a block look alike.
      const witnesses =
        scope.kind === 'block' && cells.length > 0 ? cells : [`${parentId ?? holder.home} ${keyOf(located, scope)}`];
      const drawn = this.find(witnesses, () => ({ ...describe(scope, located), parentId }));
      addVariables(
        drawn,
        holder.variables.filter(({ name }) => owns(name)),
      );
      parentId = drawn.id;
    }
    return parentId ?? '';
  }

  addMembers(scopeId: string, members: ClosureGraph['frames'][number]['members']): void {
    const scope = this.scopes.find(({ id }) => id === scopeId);
    const undrawn = members.filter(({ name }) => !scope?.variables.some((known) => known.name === name));
    scope?.ofSelf.push(...undrawn.map(({ name, preview }) => ({ name, value: preview })));
  }

  private addSourceless({ site, home, cells, variables }: Holder): string {
    const kind = site.evaluated ? 'eval' : kindOfLabel(site.label);
    const drawn = this.find([`${home} ${Object.values(cells).join()}`], () => ({ name: site.label, kind }));
    addVariables(drawn, variables);
    return drawn.id;
  }

  private find(witnesses: string[], make: () => Omit<DiagramScope, keyof Contents>): DiagramScope {
    const known = witnesses.map((witness) => this.byWitness.get(witness)).find(Boolean);
    const scope = known ?? { id: `scope-${this.scopes.length}`, variables: [], ofSelf: [], outlived: false, ...make() };
    if (!known) this.scopes.push(scope);
    for (const witness of witnesses) this.byWitness.set(witness, scope);
    return scope;
  }
}

function describe(scope: Scope, { tree, path }: Located): Pick<DiagramScope, 'name' | 'kind' | 'location'> {
  const line = tree.source.lineAt(scope.node.location.startOffset);
  return { name: titleOf(scope, tree), kind: scope.kind, location: { path, line } };
}

/** Instance variables are no part of a scope, and are drawn only as the way to a Proc. */
function addVariables(scope: DiagramScope, variables: Holder['variables']): void {
  const added = variables
    .filter(({ name, closures }) => !name.startsWith('@') || closures.length > 0)
    .filter(({ name }) => !scope.variables.some((known) => known.name === name))
    .map(({ name, preview, closures }): DiagramVariable => ({
      name,
      value: preview,
      procIds: closures.map((n) => `proc-${n}`),
    }));
  scope.variables.push(...added);
}
