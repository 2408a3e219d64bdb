import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { Commands } from '../../protocol';
import type { CompletionQuery } from '../../protocol/values';
import type { Context } from './context';

const KEYWORDS = (
  'alias and begin break case class def defined? do else elsif end ensure false for if in module next nil not or redo ' +
  'rescue retry return self super then true undef unless until when while yield __FILE__ __LINE__ __method__'
).split(' ');

const PREFIX = /(?:@@?|\$)?(?:[\p{L}\p{M}\p{N}_]+[?!]?)?$/u;
/** What comes before a constant, a method or a key. */
const SEPARATOR = /(?:::|&\.|(?<!\.)\.|(?<=[\w\]])\[[:"'])$/;
const RECEIVER = /(?:::)?(?:@@?|\$)?[\p{L}\p{M}\p{N}_]+(?:(?:::|&?\.)[\p{L}\p{M}\p{N}_]+|\[[^[\]]+\])*$/u;
/** Only the end of a line matters, and these patterns are slow on a long one. */
const LONGEST_TAIL = 300;

const LITERALS: [RegExp, string][] = [
  [/["']$/, 'string'],
  [/(?<![:\w]):\w+$/, 'symbol'],
  [/(?<![\w.])\d+\.\d+$/, 'float'],
  [/(?<![\w)\]])\[[^[\]]*\]$/, 'array'],
  [/(?:^|[=(,]\s*)\{[^{}]*\}$/, 'hash'],
  [/\/$/, 'regexp'],
];

/** What is being typed at the end of `before`. Undefined where nothing can be offered without running code. */
export function completionQuery(before: string): CompletionQuery | undefined {
  const tail = before.slice(-LONGEST_TAIL);
  const prefix = PREFIX.exec(tail)?.[0] ?? '';
  const head = tail.slice(0, tail.length - prefix.length);
  const separator = SEPARATOR.exec(head)?.[0];
  if (!separator) return /(?<![\w:]):$/.test(head) ? undefined : { prefix };

  const subject = head.slice(0, -separator.length);
  const literal = LITERALS.find(([pattern]) => pattern.test(subject))?.[1];
  if (literal) return { prefix, separator, literal };
  const receiver = RECEIVER.exec(subject)?.[0] ?? (separator === '::' ? 'Object' : undefined);
  const followsCall = receiver !== undefined && /[^.]\.$/.test(subject.slice(0, -receiver.length));
  return receiver === undefined || followsCall ? undefined : { prefix, separator, receiver };
}

/** `before` is the line's text up to the cursor. */
export async function completions({ stop, place }: Context, before: string): Promise<Dap.CompletionItem[]> {
  const query = completionQuery(before);
  if (!query) return [];
  const { prefix, separator } = query;
  const names = await stop.agent.request(Commands.complete, { place, ...query });
  const keywords = separator || !prefix ? [] : KEYWORDS.filter((keyword) => keyword.startsWith(prefix));

  const types = new Map<string, Dap.CompletionItemType>();
  for (const [label, type] of [...names, ...keywords.map((keyword) => [keyword, 'keyword'] as const)]) {
    if (!types.has(label) && /^[@$\p{L}_]/u.test(label)) types.set(label, type);
  }
  const { length } = prefix;
  return [...types].map(([label, type]) => ({ label, type, start: before.length - length + 1, length }));
}
