import type { TraceRow, VariableChange } from './requests/trace';

/** Such as "(n: 2)" for a method, or " |n: 2|" for a block. */
export function argumentsText({ event, arguments: args }: TraceRow): string {
  if (!args?.length) return '';
  const list = args.map(({ name, value }) => `${name}: ${value}`).join(', ');
  return event === 'b_call' ? ` |${list}|` : `(${list})`;
}

export function changeText({ name, before, after }: VariableChange): string {
  return before === undefined ? `${name} is now ${after}` : `${name}: ${before} → ${after}`;
}
