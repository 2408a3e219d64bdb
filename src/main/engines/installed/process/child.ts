import { constants } from 'node:os';

export interface Command {
  file: string;
  args: string[];
  cwd: string;
  env: Record<string, string>;
}

export interface Ending {
  code: number;
  /** The signal that ended it, or why it could not start. */
  failure?: string;
}

export interface ChildListener {
  output(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
  exited(ending: Ending): void;
}

/** The program's first process, with its stdio. */
export interface Child {
  /** Absent once the id could belong to another process. */
  readonly pid: number | undefined;
  write(bytes: Uint8Array): void;
  endInput(): void;
  interrupt(): void;
  resize(columns: number, rows: number): void;
  holdOutput(held: boolean): void;
  /** Lets go of a program that runs on. One in a pty cannot: it is hung up on. */
  abandon?(): void;
  /** After `exited`: delivers the output that is left, and lets go of the stdio. */
  close(): Promise<void>;
}

export type StartChild = (command: Command, listener: ChildListener) => Child;

/** As a shell reports it. */
export function killedBy(signal: number | NodeJS.Signals): Ending {
  const [name, number] = Object.entries(constants.signals).find((entry) => entry.includes(signal)) ?? [signal, 0];
  return { code: 128 + number, failure: `The program was ended by ${name}.` };
}
