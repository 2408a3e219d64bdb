import * as ruby from '@ruby/prism/src/nodes.js';
import type { DefinitionSource } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import { parse } from '../../analysis/prism';
import { readSource } from '../../analysis/source-text';
import { walk } from '../../analysis/tree';
import { Commands } from '../../protocol';
import type { Context } from './context';
import { localLocation } from './located';

const METHOD_NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*[?!=]?|\[\]=?|[-+*/%<>=!~&|^@]{1,3}`;
const QUALIFIED = new RegExp(`^(.+)([#.])(${METHOD_NAME})$`, 'su');
const BARE_METHOD = /^[\p{Ll}_][\p{L}\p{N}_]*[?!=]?$/u;

/**
 * The text that defines `Order#total`, `Order.find`, `order.total`, `total`, `Order`, or a Proc or a Method that an
 * expression gives. `supers` goes up that many overridden methods.
 */
export async function definitionSource(
  context: Context,
  target: string,
  supers: number,
  signal: AbortSignal,
): Promise<DefinitionSource> {
  const { stop, place } = context;
  const { names, consoleNames } = await stop.agent.request(Commands.site, { place });
  const isCall = BARE_METHOD.test(target) && ![...names, ...consoleNames, 'self'].includes(target);
  const [, source = target, separator, name] = QUALIFIED.exec(isCall ? `self.${target}` : target) ?? [];
  const { handle = 0 } = await stop.agent.request(
    Commands.evaluate, { place, source, mode: 'aside', limit: 0, digest: false }, signal);
  const found = await stop.agent.request(Commands.definitionOf, { handle, name, instance: separator === '#', supers });
  const location = localLocation(stop, found.location);
  if (!location) throw new UserError(`${found.title} has no source file: it is built in, or is no code.`);
  const { text } = await readSource(location.path);
  return { title: found.title, ...location, text: await definitionAt(text, location.line) };
}

/** The longest statement that starts on the line, without its indentation. */
async function definitionAt(text: string, line: number): Promise<string> {
  const { root, source } = await parse(text);
  let last = line;
  walk(root, (node) => {
    if (node instanceof ruby.ProgramNode || node instanceof ruby.StatementsNode) return;
    const range = source.rangeOf(node.location);
    if (range.line === line) last = Math.max(last, range.endLine);
  });
  const lines = text.split(/\r?\n/).slice(line - 1, last);
  const indentation = /^[ \t]*/.exec(lines[0] ?? '')?.[0] ?? '';
  return lines.map((each) => (each.startsWith(indentation) ? each.slice(indentation.length) : each)).join('\n');
}
