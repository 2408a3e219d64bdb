import { MAXIMUM_PAGES } from '../../../src/main/engines/embedded/vm/host-abi';
import { importHost } from './host-imports';
import { ModuleEditor } from './module-editor';
import { patchGate } from './patch-gate';
import { patchJumps } from './patch-jumps';
import { patchLibc } from './patch-libc';
import { patchRuntime } from './patch-runtime';
import { readFunctionNames } from './wasm-reader';

/** The debug build has the same function indices as the stripped one, and names for them. */
export function patchRuby(stripped: Buffer, debug: Buffer): Buffer {
  const editor = new ModuleEditor(stripped, readFunctionNames(debug));
  const host = importHost(editor);
  for (const patch of [patchJumps, patchGate, patchRuntime, patchLibc]) patch(editor, host);
  return editor.encode(MAXIMUM_PAGES);
}
