// CRuby's setjmp for WebAssembly unwinds the whole stack into a 24 KiB buffer on the heap: slow, and fatal at about
// fifty nested blocks. Here setjmp saves only its caller, into a buffer on the C stack, and longjmp unwinds only as
// far as that caller. Fibers, continuations and the collector do need the whole stack, so the host serves them.
import { Context, CRubyJumpBuffer, Variable } from '../../../src/main/engines/embedded/vm/cruby-layout';
import { Scratch } from '../../../src/main/engines/embedded/vm/host-abi';
import {
  Global, restoreIfRewinding, rewinding, running, saveIfUnwinding, stackPointer, startRewind, startUnwind, stopRewind,
  unwinding,
} from './asyncify';
import type { HostImports } from './host-imports';
import {
  add, and, call, choose, type Code, drop, equal, get, int, leave, load, loadAt, not, or, repeatWhile, set, setGlobal,
  store, storeAt, subtract, unsigned, when,
} from './instructions';
import { integers, type ModuleEditor } from './module-editor';

const JumpBuffer = { state: 0, owner: 4, stackPointer: 8, value: 12, savedTop: 16, top: 20, data: 24 };

/** Set in the address of a buffer on the stack, and in none that malloc returns. */
const ON_STACK = 4;

/** The callers of setjmp that a longjmp can return to. The rest call it only to spill registers. */
const TAG_OWNERS = [
  'exec_recursive', 'load_wrapping', 'rb_ec_cleanup', 'rb_ec_ensure', 'rb_ec_error_print_detailed', 'rb_ec_teardown',
  'rb_eval_cmd_call_kw', 'rb_exec_event_hooks', 'rb_fiber_scheduler_fiber_interrupt', 'rb_fiber_scheduler_unblock',
  'rb_fiber_start', 'rb_iterate0', 'rb_postponed_job_flush', 'rb_protect', 'rb_suppress_tracing',
  'rb_thread_io_blocking_call', 'rb_thread_s_handle_interrupt', 'rb_thread_terminate_all', 'rb_vrescue2',
  'require_internal', 'ruby_options', 'ruby_setup', 'setup_exception', 'signal_exec', 'vm_catch_protect',
];

const active = loadAt(Variable.activeJumpBuffer);
const storeState = (offset: number): Code => [0x36, 2, unsigned(offset)];

function replaceSetjmp(editor: ModuleEditor): void {
  const buffer = get(0);
  editor.replace('_rb_wasm_setjmp', 0,
    when(rewinding,
      stopRewind,
      set(0, active),
      storeAt(Variable.activeJumpBuffer, int(0)),
      setGlobal(Global.stackPointer, load(buffer, JumpBuffer.stackPointer)),
      leave(load(buffer, JumpBuffer.value))),
    when(equal(buffer, add(loadAt(Variable.currentContext), int(Context.registers))), leave(int(0))),
    store(buffer, JumpBuffer.owner, int(0)),
    store(buffer, JumpBuffer.stackPointer, stackPointer),
    store(buffer, JumpBuffer.value, int(0)),
    store(buffer, JumpBuffer.top, add(buffer, int(JumpBuffer.data))),
    storeAt(Variable.activeJumpBuffer, buffer),
    startUnwind(add(buffer, int(JumpBuffer.top))),
    int(0));
}

function replaceLongjmp(editor: ModuleEditor): void {
  editor.replace('_rb_wasm_longjmp', 0,
    store(get(0), JumpBuffer.value, get(1)),
    storeAt(Variable.activeJumpBuffer, get(0)),
    storeAt(Variable.unwindBuffer, int(Scratch.header)),
    storeAt(Scratch.header, int(Scratch.start)),
    storeAt(Scratch.header + 4, int(Scratch.end)),
    startUnwind(int(Scratch.header)));
}

/** The stack pointer on entry tells one activation from another. A buffer with no owner is being filled by setjmp. */
function catchJumpsIn(editor: ModuleEditor, name: string): void {
  const parameters = editor.parameters(name);
  const [activation, result] = [parameters.length, parameters.length + 1];
  const results = editor.signature(name).results.map(() => get(result));
  const owner = load(active, JumpBuffer.owner);
  const jumpsHere = choose(and(unwinding, not(not(active))), or(not(owner), equal(owner, get(activation))), int(0));

  editor.wrap(name, 2, (original) => {
    const run = results.length > 0 ? set(result, call(original, parameters)) : call(original, parameters);
    return [
      set(activation, stackPointer),
      restoreIfRewinding(activation),
      repeatWhile([run, jumpsHere],
        when(not(owner),
          store(active, JumpBuffer.owner, get(activation)),
          store(active, JumpBuffer.savedTop, load(active, JumpBuffer.top))),
        store(active, JumpBuffer.top, load(active, JumpBuffer.savedTop)),
        startRewind(add(active, int(JumpBuffer.top)))),
      saveIfUnwinding(activation, results),
      results,
    ];
  });
}

function keepBuffersOnStack(editor: ModuleEditor): void {
  // Like alloca: the caller resets the stack pointer when it returns.
  const reserve = editor.add(integers(1), 0,
    setGlobal(Global.stackPointer, subtract(stackPointer, get(0))),
    add(stackPointer, int(ON_STACK)));
  const allocation = call(editor.index('ruby_xmalloc'), int(CRubyJumpBuffer.size));

  const move = (name: string, savedLocals: number): void => {
    const bytes = ON_STACK + JumpBuffer.data + (savedLocals + 1) * 8;
    editor.substitute(name, allocation, call(reserve, int(Math.ceil(bytes / 16) * 16)));
  };
  for (const name of TAG_OWNERS) move(name, editor.countLocals(name));
  move('rb_vm_exec', 0);
  for (const name of [...TAG_OWNERS, 'rb_wasm_try_catch_loop_run']) {
    editor.substitute(name, storeState(CRubyJumpBuffer.state), storeState(JumpBuffer.state));
  }
  // The interpreter catches its own jumps, without setjmp. No activation has this address.
  editor.prepend('rb_wasm_try_catch_loop_run', when(running, store(get(1), JumpBuffer.owner, int(-1))));
  editor.prepend('ruby_xfree', when(and(get(0), int(ON_STACK)), leave()));
}

function handWholeStacksToHost(editor: ModuleEditor, host: HostImports): void {
  editor.replace('rb_wasm_swapcontext', 0, drop(call(host.switchFiber, get(0), get(1))));
  editor.replace('rb_wasm_scan_locals', 0, drop(call(host.scanLocals, get(0))));
  editor.replace('rb_gc_mark_machine_context', 0, drop(call(host.markContext, get(0))));
  editor.substitute('cont_capture', call(editor.index('_rb_wasm_setjmp')), call(host.captureContinuation));
  const resume = editor.add(integers(2, 0), 0, drop(call(host.resumeContinuation, get(0))));
  editor.substitute('cont_restore_1', call(editor.index('_rb_wasm_longjmp')), call(resume));
}

export function patchJumps(editor: ModuleEditor, host: HostImports): void {
  keepBuffersOnStack(editor);
  replaceSetjmp(editor);
  replaceLongjmp(editor);
  for (const name of [...TAG_OWNERS, 'rb_gc_run_obj_finalizer']) catchJumpsIn(editor, name);
  handWholeStacksToHost(editor, host);
}
