import { HOST_FUNCTIONS, type HostFunctions } from '../../../src/main/engines/embedded/vm/host-abi';
import { UNREACHABLE } from './instructions';
import { integers, type ModuleEditor } from './module-editor';

export type HostImports = Record<keyof HostFunctions, number>;

const JAVASCRIPT_BRIDGE = /^rb_(js_)?abi_/;

/** The binary's first imports serve its `js` extension. That goes, and the host's functions take their places. */
export function importHost(editor: ModuleEditor): HostImports {
  for (const name of editor.names.keys()) {
    if (JAVASCRIPT_BRIDGE.test(name) && !editor.isImport(name)) editor.replace(name, 0, UNREACHABLE);
  }
  editor.replace('Init_js', 0);

  const entries = Object.entries(HOST_FUNCTIONS).map(([name, arity], index) => {
    editor.replaceImport(index, 'host', name, integers(arity));
    return [name, index];
  });
  return Object.fromEntries(entries) as HostImports;
}
