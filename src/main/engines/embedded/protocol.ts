// Between the main thread and the worker that runs Ruby. The worker never returns to its event loop while Ruby runs,
// so it takes messages off its port itself and sleeps on shared words.
import type { MessagePort } from 'node:worker_threads';
import type { Program } from '../engine';
import type { Query } from '../history';
import type { Installation } from './installation';

export const Signal = {
  /** How many messages the main thread has sent. */
  sent: 0,
  /** Equals `sent` once the worker has done all that they ask. */
  served: 1,
  /** Changes whenever a sleeping worker should look again. */
  pulse: 2,
  /** The weight of messages that the main thread has yet to receive. */
  backlog: 3,
  outputHeld: 4,
  /** An `Interruptible` state. */
  interruptible: 5,
  count: 6,
} as const;

/** Whether the main thread may write to the VM's interrupt flag. */
export const Interruptible = { no: 0, yes: 1, underway: 2 } as const;

export interface WorkerSetup {
  installation: Installation;
  module: WebAssembly.Module;
  signals: Int32Array;
  port: MessagePort;
  output: SharedArrayBuffer;
  /** Carries the VM's memory. It stays unread unless needed, or it would live until the main thread next collects. */
  memoryPort: MessagePort;
}

export type Question = { kind: 'query'; id: number; name: Query; args: object };
export type Answer = { kind: 'answer'; id: number; result?: unknown; error?: string };

export type ToWorker =
  | { kind: 'run'; program: Program; debug: boolean }
  | { kind: 'mail'; line: string }
  | { kind: 'input'; bytes: Uint8Array }
  | { kind: 'endInput' }
  | { kind: 'cancel' | 'signal' | 'alarm' | 'reenter' }
  | Question
  | { kind: 'abort' }
  /** Asks for nothing, but has the main thread interrupt the VM until all else that is wanted has been done. */
  | { kind: 'reminder' };

export type FromWorker =
  | { kind: 'mail'; line: string; position: number }
  | { kind: 'newOutput' }
  | { kind: 'unsupported'; explanation: string }
  | { kind: 'setAlarm'; milliseconds: number }
  | { kind: 'remindMe' }
  | Answer
  | { kind: 'historyLost'; reason: string }
  | { kind: 'exited'; code: number }
  | { kind: 'crashed'; reason: string };

/** The output that was written before a message is delivered before it. */
export type Envelope = { message: FromWorker; outputEnd: number };

const MESSAGE_WEIGHT = 256;

export function weightOf(message: FromWorker): number {
  return MESSAGE_WEIGHT + ('line' in message ? message.line.length : 0);
}
