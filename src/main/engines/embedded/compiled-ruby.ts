import { readFile } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { BEFORE_V8_FLAGS } from '../../../shared/process-events';
import type { Installation } from './installation';

/**
 * How much a function must run before V8 optimises it. At the default, a few steps set off seconds of compiling, which
 * delays the next steps. A program that computes for long passes this within a fraction of a second.
 */
const TIERING_BUDGET = 150_000_000;

let compiled: Promise<WebAssembly.Module> | undefined;

/** One module serves every run, so that a rerun finds its code compiled. */
export function compiledRuby({ module }: Installation): Promise<WebAssembly.Module> {
  return (compiled ??= readFile(module).then((bytes) => {
    (process as NodeJS.EventEmitter).emit(BEFORE_V8_FLAGS);
    setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET}`);
    return WebAssembly.compile(bytes);
  }));
}
