import { Action, Watch } from '../vm/host-abi';
import type { Memory } from '../vm/memory';
import type { Answer } from '../wasi/imports';
import type { Gate } from './gate';
import type { Requests } from './requests';

/** Everything that can make one run differ from another passes through the VM's driver. */
export interface Driver {
  /** The VM may change nothing outside itself, and takes no input. */
  readonly sealed?: boolean;
  /** What it prints is dropped. */
  readonly silent?: boolean;
  answer: Answer;
  /** These two return an `Action`. An interrupt is `orderly` if a system call asked for it. */
  line(context: number, frame: number): number;
  interrupted(orderly: boolean): number;
  /** The VM is at rest, because an action or the agent asked for that. */
  suspended(stack: Buffer): void;
  /** The VM goes on from rest. Returns a further `Action`. */
  woken?(): number;
  /** The agent has come back from doing something aside. */
  resumed?(): void;
  /** The program raises an exception. */
  raised?(): void;
  printed?(position: number): void;
  /** A frame's locals have moved from the VM's stack to the heap. Called only while `Watch.escapes` is set. */
  escaped?(oldEp: number, newEp: number): void;
}

/** Runs the program against the real world, and keeps nothing. */
export function plainDriver({ memory, gate, requests }: { memory: Memory; gate: Gate; requests: Requests }): Driver {
  return {
    answer: (_call, _args, perform) => perform(),
    line(context, frame) {
      const action = gate.line(context, frame);
      memory.setFloat(Watch.position, gate.nextLook);
      return action;
    },
    interrupted() {
      const action = gate.interrupted() | (requests.reenter ? Action.suspend : Action.none);
      requests.reenter = false;
      return action;
    },
    suspended: () => {},
  };
}
