import type { ArgumentsOf, Command, Events, ResultOf } from '../../../shared/requests';
import type { Channel } from '../bridge';
import { DapClient } from './client';

/** The adapter's events, and the window's own. */
interface RunEvents extends Events {
  /** A new run begins. */
  launching: void;
  /** The program has ended or was stopped. */
  ended: void;
  /** What happened from this position on is no longer part of the run. */
  futureDropped: { position: number };
}

const listeners = new Map<string, ((body: never) => void)[]>();
let client: DapClient | undefined;

export function onRunEvent<Name extends keyof RunEvents>(name: Name, listener: (body: RunEvents[Name]) => void): void {
  listeners.set(name, [...(listeners.get(name) ?? []), listener]);
}

export function emitRunEvent<Name extends keyof RunEvents>(name: Name, body: RunEvents[Name]): void {
  for (const listener of listeners.get(name) ?? []) listener(body as never);
}

export const clientDescription: ArgumentsOf<'initialize'> = {
  adapterID: 'bindscope',
  clientID: 'bindscope',
  linesStartAt1: true,
  columnsStartAt1: true,
  pathFormat: 'path',
  supportsVariablePaging: true,
  supportsVariableType: true,
  supportsInvalidatedEvent: true,
};

/** Makes `channel` the run's, and ends the one before it. */
export function connect(channel: Channel, nextSeq?: number): DapClient {
  return makeCurrent(new DapClient(channel, () => undefined, nextSeq));
}

export function makeCurrent(next: DapClient): DapClient {
  client?.close();
  next.onEvent = ({ event, body }) => emitRunEvent(event, body);
  return (client = next);
}

/** Lets go of the run's client, and leaves it open. */
export function releaseClient(): DapClient | undefined {
  const released = client;
  client = undefined;
  return released;
}

export function currentClient(): DapClient | undefined {
  return client;
}

export function request<C extends Command>(
  command: C,
  args: ArgumentsOf<C>,
  signal?: AbortSignal,
): Promise<ResultOf<C>> {
  return client?.request(command, args, signal) ?? Promise.reject(new Error('No program is running.'));
}
