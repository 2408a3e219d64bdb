// Lets the host start, bound and feed the VM.
import { Context, Event, Frame, TraceArgument, Variable } from '../../../src/main/engines/embedded/vm/cruby-layout';
import { EXPORTED_FUNCTIONS, NATIVE_SLOTS, Slot, State } from '../../../src/main/engines/embedded/vm/host-abi';
import { Global, restoreIfRewinding, running, saveIfUnwinding, stackPointer } from './asyncify';
import type { HostImports } from './host-imports';
import {
  add, below, call, choose, drop, equal, get, int, leave, load, loadAt, set, store, subtract, when,
} from './instructions';
import { integers, Kind, type ModuleEditor } from './module-editor';

/** ruby_options runs once for the boot snapshot and once for the program. These parts must not run twice. */
const BOOT_ONLY = [
  'Init_builtin_features', 'Init_enc', 'Init_ext', 'Init_extra_exts', 'Init_ruby_description', 'rb_box_init_done',
  'rb_call_builtin_inits', 'rb_initialize_main_box', 'ruby_init_loadpath',
];

const ASYNCIFY_EXPORTS = ['start_unwind', 'stop_unwind', 'start_rewind', 'stop_rewind', 'get_state'];

/** What C code that never checks its depth may still use, raising SystemStackError included. */
const STACK_RESERVE = 48 << 10;

/** Natively these rely on a guard page, which WebAssembly lacks: Array#join, Marshal and JSON of deep nests. */
const UNCHECKED_RECURSION = ['exec_recursive', 'generate_json', 'json_parse_any', 'r_object_for', 'w_object'];

/** Larger than the table of shapes, and smaller than their 256 MiB lookup cache, which CRuby can do without. */
const LARGEST_SHAPE_MAPPING = 64 << 20;

function exportFunctions(editor: ModuleEditor): void {
  for (const name of [...EXPORTED_FUNCTIONS, ...ASYNCIFY_EXPORTS.map((suffix) => `asyncify_${suffix}`)]) {
    editor.export(name, Kind.function, editor.index(name));
  }
  editor.export('mountPackedFiles', Kind.function, editor.index('__wasi_vfs_rt_init'));
  editor.export('table', Kind.table, 0);
  editor.export('stackPointer', Kind.global, Global.stackPointer);
}

function addEntryPoints(editor: ModuleEditor, host: HostImports): void {
  // The host prepares the main script's frame and pops it again, so that rb_protect notes the frame below it.
  editor.putInTable(Slot.runMainFrame, editor.add(integers(1), 0,
    when(running, store(get(0), Context.frame, subtract(load(get(0), Context.frame), int(Frame.size)))),
    call(editor.index('rb_vm_exec'), get(0))));

  for (let index = 0; index < NATIVE_SLOTS; index++) {
    const stub = editor.add(integers(3), 0, call(host.native, int(index), get(0), get(1)));
    editor.putInTable(Slot.firstNative + index, stub);
  }
}

function patchMemory(editor: ModuleEditor, host: HostImports): void {
  // The original measures the memory, which a restored checkpoint cannot shrink.
  editor.replace('sbrk', 0, call(host.growHeap, get(0)));

  // The emulated mmap fills its whole mapping with zeros. A fiber's stack needs none.
  const mmap = call(editor.index('mmap'));
  const failed = int(-1);
  const mapStacks = editor.add(editor.signature('mmap'), 0,
    set(0, call(editor.index('malloc'), get(1))),
    choose(get(0), get(0), failed));
  const mapShapes = editor.add(editor.signature('mmap'), 0,
    choose(below(get(1), int(LARGEST_SHAPE_MAPPING)), call(editor.index('mmap'), editor.parameters('mmap')), failed));
  editor.substitute('fiber_pool_expand', mmap, call(mapStacks));
  editor.substitute('Init_default_shapes', mmap, call(mapShapes));
}

function guardStack(editor: ModuleEditor): void {
  // The root stack has no size until the host gives it one, after ruby_init.
  const stackSize = load(get(0), Context.stackSize);
  const stackLimit = add(subtract(load(get(0), Context.stackStart), stackSize), int(STACK_RESERVE));
  editor.replace('rb_ec_stack_check', 0, choose(stackSize, below(stackPointer, stackLimit), int(0)));

  const context = loadAt(Variable.currentContext);
  for (const name of UNCHECKED_RECURSION) {
    const parameters = editor.parameters(name);
    const overflowed = parameters.length;
    const dummyResult = editor.signature(name).results.map(() => int(0));
    editor.wrap(name, 1, (original) => [
      when(running, set(overflowed, call(editor.index('rb_ec_stack_check'), context))),
      restoreIfRewinding(overflowed),
      when(get(overflowed),
        call(editor.index('rb_ec_stack_overflow'), context, int(0)),
        saveIfUnwinding(overflowed, dummyResult)),
      call(original, parameters),
      saveIfUnwinding(overflowed, dummyResult),
    ]);
  }
}

/** CRuby leaves a fiber marked as raising if anything escapes from a raise hook, and its next raise is then fatal. */
function guardRaiseHooks(editor: ModuleEditor): void {
  const isRaise = equal(load(get(0), TraceArgument.event), int(Event.raise));
  const unmark = drop(call(editor.index('rb_ec_reset_raised'), loadAt(Variable.currentContext)));
  editor.prepend('rb_exec_event_hooks', when(running, when(isRaise, unmark)));
}

export function patchRuntime(editor: ModuleEditor, host: HostImports): void {
  exportFunctions(editor);
  addEntryPoints(editor, host);
  patchMemory(editor, host);
  guardStack(editor);
  guardRaiseHooks(editor);
  for (const name of BOOT_ONLY) editor.prepend(name, when(loadAt(State.booted), leave()));
}
