import * as ruby from '@ruby/prism/src/nodes.js';
import { parse, type Parsed } from '../../../src/main/analysis/prism';
import { walk } from '../../../src/main/analysis/tree';
import { UserError } from '../../../src/shared/user-error';
import { rewriteAssignment } from './assignments';
import { type Context, ORIGINALS } from './context';
import { declarationsIn } from './declarations';
import { Edits } from './edits';
import { HiddenNames } from './hidden-names';
import { rewriteImpliedCall } from './implied-calls';
import { rewriteCall } from './written-calls';

const MAGIC_COMMENT = '# frozen_string_literal: true';
/** Any other constant that is written with `::` is the program's, as it is now. */
const CORE_CONSTANT = /^(Kernel|Object|Module|Thread|Fiber|Process|File|Dir|IO|Time|ENV|GC)$/;
/** In text that the agent evaluates in the program's frames. */
const IN_FRAME = /::(?:Kernel\.|Module\.(?=nesting))/g;

export interface RubyFile {
  name: string;
  text: string;
}

/**
 * Joins the agent's files into one, whose calls have names that the program does not know, as
 * src/agent/originals/README.md describes. The `boot` files define those names, and stay as they are.
 */
export async function rewriteAgent(boot: RubyFile[], files: RubyFile[]): Promise<string> {
  const trees = await Promise.all([...boot, ...files].map(({ name, text }) => treeOf(text, name)));
  const agent = declarationsIn(trees.map(({ root }) => root));
  const names = new HiddenNames();
  const rewritten: RubyFile[] = [];
  for (const { name, text } of files) {
    const [parsed, edits] = [await treeOf(text, name), new Edits()];
    rewriteTree(parsed, { edits, names, agent, file: declarationsIn([parsed.root]), substitutes: name.startsWith('originals/') });
    const result = edits.applyTo(text);
    await treeOf(result, `The rewritten ${name}`);
    rewritten.push({ name, text: result });
  }
  const titled = ({ name, text }: RubyFile): string => `# ---- ${name}\n${text.replace(MAGIC_COMMENT, '')}`;
  // One `using` for all, since each walks the whole heap.
  const scope = `module ${ORIGINALS}::Scope\nusing ${ORIGINALS}::Methods\n`;
  return [MAGIC_COMMENT, names.toRuby(), ...boot.map(titled), scope, ...rewritten.map(titled), 'end\n'].join('\n');
}

async function treeOf(text: string, title: string): Promise<Parsed> {
  const parsed = await parse(text);
  const { errors: [error], source } = parsed;
  if (!error) return parsed;
  const line = source.lineAt(error.location.startOffset);
  throw new UserError(`${title} does not parse, on line ${line}: ${error.message}\n${source.lineText(line)}`);
}

function rewriteTree({ root, source }: Parsed, context: Context): void {
  walk(root, (node, ancestors) => {
    if (node instanceof ruby.ConstantReadNode) context.names.constants.add(node.name);
    if (mustStayAsWritten(ancestors)) return;
    if (node instanceof ruby.ModuleNode || node instanceof ruby.ClassNode) {
      const header = (node instanceof ruby.ClassNode && node.superclass) || node.constantPath;
      context.edits.wrap(header, '', `; ${ORIGINALS}::Own.adopt(self)`);
    } else if (node instanceof ruby.ConstantPathNode && !node.parent && CORE_CONSTANT.test(node.name ?? '')) {
      context.names.constants.add(node.name ?? '');
      context.edits.replace(node.delimiterLoc, `${ORIGINALS}::Scope::`);
    } else if (node instanceof ruby.StringNode) {
      const text = source.textOf(node.contentLoc);
      if (text.match(IN_FRAME)) context.edits.replace(node.contentLoc, text.replace(IN_FRAME, `${ORIGINALS}::InFrame.`));
    } else if (node instanceof ruby.CallNode) {
      rewriteCall(node, ancestors, context);
    } else {
      rewriteAssignment(node, ancestors, context);
      rewriteImpliedCall(node, ancestors, context);
    }
  });
}

/** `defined?(a.b)`, `{ name: }` and `/(?<name>.)/ =~ text` mean something by their very spelling. */
function mustStayAsWritten(ancestors: readonly ruby.Node[]): boolean {
  const parent = ancestors.at(-1);
  return parent instanceof ruby.ImplicitNode || parent instanceof ruby.MatchWriteNode ||
    ancestors.some((node) => node instanceof ruby.DefinedNode);
}
