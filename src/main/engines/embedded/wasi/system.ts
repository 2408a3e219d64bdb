import type { PathMap } from '../path-map';
import type { Memory } from '../vm/memory';
import type { Descriptors } from './descriptors';
import type { Reply } from './reply';

/** The program's stdio and its waits. A wait that must end early fails with EINTR. */
export interface Console {
  readonly isTerminal: boolean;
  /** Waits for input. Empty at its end. */
  read(limit: number): Uint8Array;
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
  /** Waits until the time is up or, if asked, until there is input. Says whether there is. */
  wait(milliseconds: number, forInput: boolean): boolean;
}

/** What the system calls work with. */
export interface System {
  memory: Memory;
  reply: Reply;
  descriptors: Descriptors;
  paths: PathMap;
  console: Console;
  environment: Record<string, string>;
  /** Nanoseconds. */
  now(clock: number): bigint;
  /** Called before any change to a file. It may refuse. */
  willChangeFiles(): void;
}

/** Each takes the call's integer arguments, and reports a failure by throwing. */
export type WasiCalls = Record<string, (...args: never[]) => void>;

/** Thrown through the VM to end it at once. */
export class ProcessExit extends Error {
  constructor(readonly exitCode: number) {
    super(`exit ${exitCode}`);
  }
}
