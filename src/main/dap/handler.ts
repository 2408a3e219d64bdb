import * as z from 'zod';
import type { Command, ResultOf } from '../../shared/requests';
import { UserError } from '../../shared/user-error';
import type { Features } from '../session/features';
import type { Session } from '../session/session';
import type { Numbering } from './numbering';
import type { Turn } from './request-order';
import type { ReverseRequests } from './reverse-requests';

export interface RequestContext extends Features {
  session: Session;
  /** Aborted when the client cancels this request. */
  signal: AbortSignal;
  /** Converts lines and columns for a client that counts from 0. */
  numbering: Numbering;
  client: ReverseRequests;
  cancel(requestId: number): void;
}

export interface Handler<Result> {
  turn: Turn;
  answer(args: unknown, context: RequestContext): Result | Promise<Result>;
}

/** The handlers for a group of requests, such as `Handlers<keyof ValueRequests>`. */
export type Handlers<Commands extends Command> = { [C in Commands]: Handler<ResultOf<C>> };

/** A handler that first checks its arguments. Those that `shape` does not name are dropped. */
export function handler<Shape extends z.ZodRawShape, Result>(
  turn: Turn,
  shape: Shape,
  handle: (args: z.infer<z.ZodObject<Shape>>, context: RequestContext) => Result | Promise<Result>,
): Handler<Result> {
  let schema: z.ZodObject<Shape> | undefined;
  const answer: Handler<Result>['answer'] = (args, context) => {
    const parsed = (schema ??= z.object(shape)).safeParse(withoutNulls(args ?? {}));
    if (parsed.success) return handle(parsed.data, context);
    const problems = parsed.error.issues.map(({ path, message }) => `${path.join('.') || 'arguments'}: ${message}`);
    throw new UserError(`Bad arguments. ${problems.slice(0, 3).join('; ')}.`);
  };
  return { turn, answer };
}

/** A handler that reads no arguments, whatever the client sends for them. */
export function plainHandler<Result>(
  turn: Turn,
  handle: (context: RequestContext) => Result | Promise<Result>,
): Handler<Result> {
  return { turn, answer: (_args, context) => handle(context) };
}

/** Clients written in Lua or Python send null for an argument that they leave out. */
function withoutNulls(args: unknown): unknown {
  if (typeof args !== 'object' || args === null || Array.isArray(args)) return args;
  return Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null));
}
