import type { TraceRow, VariableChange } from './requests/trace';
import { UserError } from './user-error';

const METHOD_FILTER = /^(?:(?:::)?(\p{Lu}[\p{L}\p{N}_:]*)([#.]))?([^\s#.]+)$/u;

export interface MethodFilter {
  owner?: string;
  separator?: string;
  /** Absent for `*`. */
  name?: string;
}

export function parseMethodFilter(filter: string): MethodFilter {
  const [, owner, separator, name] = METHOD_FILTER.exec(filter) ?? [];
  if (!name) throw new UserError(`"${filter}" does not name a method. Write name, Class#name, Class.name or Class#*.`);
  return { owner, separator, name: name === '*' ? undefined : name };
}

/** Such as "(n: 2)" for a method, or " |n: 2|" for a block. */
export function argumentsText({ event, arguments: args }: TraceRow): string {
  if (!args?.length) return '';
  const list = args.map(({ name, value }) => `${name}: ${value}`).join(', ');
  return event === 'b_call' ? ` |${list}|` : `(${list})`;
}

export function changeText({ name, before, after }: VariableChange): string {
  return before === undefined ? `${name} is now ${after}` : `${name}: ${before} → ${after}`;
}
