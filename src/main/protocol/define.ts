import type * as z from 'zod';

/** A request to the agent. */
export interface Command<Args, Result> {
  name: string;
  /** The file under src/agent that answers it, or one for each host. */
  answeredIn: string | string[];
  /** Never set: it carries the types. */
  signature?: (args: Args) => Result;
}

/** A message from the agent that nobody asked for. It comes from the program's process, so its body is checked. */
export interface AgentEvent<Body> {
  name: string;
  /** The file under src/agent that sends it. */
  sentFrom: string | string[];
  body: z.ZodType<Body>;
}

export type ArgumentsOf<Entry> = Entry extends Command<infer Args, unknown> ? Args : never;
export type ResultOf<Entry> = Entry extends Command<never, infer Result> ? Result : never;
export type BodyOf<Entry> = Entry extends AgentEvent<infer Body> ? Body : never;

export function command<Args = void, Result = void>(answeredIn: string | string[]): Command<Args, Result> {
  return { name: '', answeredIn };
}

export function event<Body>(sentFrom: string | string[], body: z.ZodType<Body>): AgentEvent<Body> {
  return { name: '', sentFrom, body };
}

/** An entry's key is its name on the wire. */
export function named<Table extends Record<string, { name: string }>>(table: Table): Table {
  for (const [name, entry] of Object.entries(table)) entry.name = name;
  return table;
}
