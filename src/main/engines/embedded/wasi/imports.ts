import { SYSTEM_CALLS } from '../vm/host-abi';
import { descriptorCalls } from './descriptor-calls';
import { errnoOf } from './errno';
import { libcCalls } from './libc-calls';
import { pathCalls } from './path-calls';
import { processCalls } from './process-calls';
import { ProcessExit, type System } from './system';

/** The one place through which every answer from outside reaches the VM, so that it can be journaled or replayed. */
export type Answer = (call: string, args: (number | bigint)[], perform: () => number) => number;

export interface SystemImports {
  wasi: WebAssembly.ModuleImports;
  system: (...args: number[]) => number;
}

const SIGNAL_EXIT_BASE = 128;

export function systemImports(system: System, answer: Answer): SystemImports {
  const wasi: WebAssembly.ModuleImports = {
    proc_exit(code: number) {
      throw new ProcessExit(code);
    },
  };
  const calls = { ...descriptorCalls(system), ...pathCalls(system), ...processCalls(system) };
  for (const [name, call] of Object.entries(calls)) {
    wasi[name] = (...args: never[]) => answer(name, args, () => errnoOf(() => call(...args)));
  }

  const libc = libcCalls(system);
  return {
    wasi,
    system(index = 0, ...args) {
      const name = SYSTEM_CALLS[index] ?? 'exitBySignal';
      if (name === 'exitBySignal') throw new ProcessExit(SIGNAL_EXIT_BASE + (args[0] ?? 0));
      return answer(name, args, () => libc[name](...args));
    },
  };
}
