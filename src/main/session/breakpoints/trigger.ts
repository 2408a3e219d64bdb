import { UserError } from '../../../shared/user-error';
import type { Trigger } from '../../protocol/breakpoints';

export interface TriggerOptions {
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

export function parseTrigger({ condition, hitCondition, logMessage }: TriggerOptions): Trigger {
  return {
    condition: condition?.trim() || undefined,
    hits: hitCondition?.trim() ? parseHitCondition(hitCondition) : undefined,
    log: logMessage ? parseLogMessage(logMessage) : undefined,
  };
}

function parseHitCondition(text: string): [string, number] {
  const [, operator = '==', digits] = /^\s*(==?|>=?|<=?|%)?\s*(\d{1,15})\s*$/.exec(text) ?? [];
  const count = Number(digits);
  if (digits === undefined || (operator === '%' && count === 0)) {
    throw new UserError(`"${text}" is not a hit count. Write 5, >= 5 or % 5.`);
  }
  return [operator === '=' ? '==' : operator, count];
}

/** Braces nest, so that an expression can hold a block or a Hash. `\{` and a brace that never closes are text. */
export function parseLogMessage(message: string): string[] {
  const parts: string[] = [];
  let text = '';
  for (let at = 0; at < message.length; at++) {
    const end = message[at] === '{' ? closingBrace(message, at) : -1;
    if (message[at] === '\\' && /[{}]/.test(message[at + 1] ?? '')) {
      text += message[++at];
    } else if (end > at + 1) {
      parts.push(text, message.slice(at + 1, end));
      text = '';
      at = end;
    } else {
      text += message[at];
    }
  }
  return [...parts, text];
}

function closingBrace(message: string, opening: number): number {
  let depth = 0;
  for (const token of message.slice(opening).matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[{}]/g)) {
    if (token[0] === '{') depth++;
    else if (token[0] === '}' && --depth === 0) return opening + token.index;
  }
  return -1;
}
