// The gate counts line events inside WebAssembly and calls the host only for those that it watches.
import {
  Context, Env, Event, Frame, FrameFlag, Hook, HookList, Iseq, IseqBody, IseqType, Ractor, Thread, TraceArgument,
  Variable,
} from '../../../src/main/engines/embedded/vm/cruby-layout';
import {
  Action, AGENT_CODE_FLAG, InterruptByte, Slot, State, Watch,
} from '../../../src/main/engines/embedded/vm/host-abi';
import { restoreIfRewinding, running, saveIfUnwinding } from './asyncify';
import type { HostImports } from './host-imports';
import {
  add, addFloats, and, atLeast, below, call, choose, type Code, differs, drop, equal, FLOAT_ONE, floatAtLeast, get, int,
  leave, load, loadAt, loadFloatAt, lowBitsOfFloat, not, or, repeatWhile, set, shiftRight, store, storeAt,
  storeFloatAt, subtract, when,
} from './instructions';
import { integers, type ModuleEditor } from './module-editor';

const iseqOf = (frame: Code): Code => load(frame, Frame.iseq);
const bodyOf = (frame: Code): Code => load(iseqOf(frame), Iseq.body);
const ractorOf = (context: Code): Code => load(load(context, Context.thread), Thread.ractor);
const globalHooks = (context: Code): Code => add(ractorOf(context), int(Ractor.hooks));
const instructionOf = (frame: Code): Code =>
  shiftRight(subtract(load(frame, Frame.pc), load(bodyOf(frame), IseqBody.code)), int(2));
const isClause = (frame: Code): Code =>
  below(subtract(load(bodyOf(frame), IseqBody.type), int(IseqType.rescue)), int(2));

/** (context, frame) → Action. It uses no C stack, so a watched line leaves the same memory as any other. */
function addCountLine(editor: ModuleEditor, host: HostImports): number {
  const [context, frame] = [get(0), get(1)];
  const position = loadFloatAt(State.position);
  const watched = [
    floatAtLeast(position, loadFloatAt(Watch.position)),
    atLeast(frame, loadAt(Watch.floor)),
    and(shiftRight(loadAt(Watch.code), shiftRight(iseqOf(frame), int(2))), int(1)),
    choose(loadAt(Watch.context), differs(context, loadAt(Watch.context)), int(0)),
  ].reduce((left, right) => or(left, right));

  return editor.add(integers(2), 0,
    when(loadAt(State.muted), leave(int(Action.none))),
    // A rescue or ensure clause counts as part of the frame that encloses it.
    repeatWhile(isClause(frame), set(1, add(frame, int(Frame.size)))),
    storeFloatAt(State.position, addFloats(position, FLOAT_ONE)),
    storeAt(State.previousStamp, load(frame, Frame.stamp)),
    store(frame, Frame.stamp, lowBitsOfFloat(position)),
    choose(watched, call(host.line, context, frame), int(Action.none)));
}

/** (action) carries out what the host asked for. */
function addAct(editor: ModuleEditor, host: HostImports): number {
  const callHost = call(editor.index('rb_funcallv'), loadAt(State.hostModule), get(0), int(0), int(0));
  editor.putInTable(Slot.callHost, editor.add(integers(1), 0, callHost));
  const clear = (action: number): Code => set(0, and(get(0), int(~action)));
  const callAgent = (action: number, method: number): Code => when(and(get(0), int(action)),
    drop(call(editor.index('rb_suppress_tracing'), int(Slot.callHost), loadAt(method))),
    saveIfUnwinding(0),
    clear(action));

  return editor.add(integers(1, 0), 0,
    restoreIfRewinding(0),
    when(and(get(0), int(Action.suspend)),
      set(0, or(get(0), call(host.suspend))),
      saveIfUnwinding(0),
      clear(Action.suspend)),
    callAgent(Action.errand, State.errandMethod),
    callAgent(Action.attend, State.attendMethod));
}

/** An ordinary C hook on every line, for when other hooks make CRuby dispatch the event. */
function addLineHook(editor: ModuleEditor, countLine: number, act: number): void {
  editor.putInTable(Slot.lineHook, editor.add(integers(2, 0), 0,
    when(running,
      set(0, loadAt(State.pendingAction)),
      storeAt(State.pendingAction, int(Action.none)),
      when(not(get(0)), set(0, call(countLine, loadAt(Variable.currentContext), load(get(1), TraceArgument.frame))))),
    call(act, get(0))));
}

/** (context, frame) → whether every hook that is aimed at this code waits for another of its lines. */
function addAimedElsewhere(editor: ModuleEditor): number {
  const [context, frame, hook, line] = [get(0), get(1), get(2), get(3)];
  const target = load(hook, Hook.targetLine);

  return editor.add(integers(2), 2,
    set(2, call(editor.index('rb_iseq_local_hooks'), iseqOf(frame), ractorOf(context), int(0))),
    when(not(hook), leave(int(0))),
    set(2, load(hook, HookList.first)),
    set(3, call(editor.index('rb_iseq_line_no'), iseqOf(frame), instructionOf(frame))),
    repeatWhile(hook,
      when(differs(load(hook, Hook.events), int(Event.line)), leave(int(0))),
      when(or(not(target), equal(target, line)), leave(int(0))),
      set(2, load(hook, Hook.next))),
    int(1));
}

/** (context, frame) → whether the event is dealt with, which it is when no other hook could want it. */
function addShortcut(editor: ModuleEditor, countLine: number): number {
  const [context, frame, hook, possible] = [get(0), get(1), get(2), get(3)];
  const isClassBody = equal(load(bodyOf(frame), IseqBody.type), int(IseqType.class));
  const isLine = and(call(editor.index('rb_iseq_event_flags'), iseqOf(frame), instructionOf(frame)), int(Event.line));
  const aimedElsewhere = call(addAimedElsewhere(editor), context, frame);

  return editor.add(integers(2), 2,
    when(load(context, Context.traceArgument), leave(int(1))),
    // The agent always has a hook on the ends of class bodies, which must not slow other code.
    set(3, choose(isClassBody, int(~0), int(~Event.ofClassBodies))),
    when(load(iseqOf(frame), Iseq.localHookCount), when(or(not(isLine), not(aimedElsewhere)), leave(int(0)))),
    set(2, load(globalHooks(context), HookList.first)),
    repeatWhile(hook,
      when(and(load(hook, Hook.events), and(possible, int(Event.ofInstructions))),
        when(differs(load(hook, Hook.callback), int(Slot.lineHook)), leave(int(0)))),
      set(2, load(hook, Hook.next))),
    // Instructions stay traced after the hook that wanted them is gone.
    when(differs(and(load(iseqOf(frame), Iseq.tracedEvents), possible), int(Event.line)),
      when(not(isLine), leave(int(1)))),
    storeAt(State.pendingAction, call(countLine, context, frame)),
    not(loadAt(State.pendingAction)));
}

/** The agent's code is never traced, unless a hook aims at it, and the C calls that it makes are not reported. */
function hideAgent(editor: ModuleEditor, host: HostImports): void {
  editor.prepend('rb_iseq_trace_set', when(running, when(call(host.isAgentCode, get(0)), leave())));

  const frame = load(get(0), TraceArgument.frame);
  const isRubyFrame = not(and(load(load(frame, Frame.ep)), int(FrameFlag.cFrame)));
  const ordinaryEvent = and(load(get(0), TraceArgument.event), int(0xffff & ~(Event.raise | Event.scriptCompiled)));
  const conditions = [
    running,
    ordinaryEvent,
    equal(get(1), globalHooks(loadAt(Variable.currentContext))),
    isRubyFrame,
    iseqOf(frame),
    and(load(bodyOf(frame), IseqBody.builtinAttributes), int(AGENT_CODE_FLAG)),
  ];
  editor.prepend('rb_exec_event_hooks', conditions.reduceRight((body, condition) => when(condition, body), leave()));
}

/** Code with no line events, such as `while true; end`, still checks for interrupts. */
function catchInterrupts(editor: ModuleEditor, host: HostImports, act: number): void {
  const context = load(get(0), Thread.context);
  const [action, result] = [2, 3];
  const ours = shiftRight(load(context, Context.interruptFlag), int(InterruptByte.orderly * 8));
  editor.wrap('rb_threadptr_execute_interrupts', 2, (original) => [
    restoreIfRewinding(action),
    when(running, when(ours, set(action, call(host.interrupted)))),
    when(get(action), call(act, get(action)), saveIfUnwinding(action, int(0)), set(action, int(Action.none))),
    when(running, when(not(load(context, Context.interruptFlag)), leave(int(0)))),
    set(result, call(original, get(0), get(1))),
    saveIfUnwinding(action, int(0)),
    get(result),
  ]);

  const flag = load(loadAt(Variable.currentContext), Context.interruptFlag);
  const sudden = int(1 << (InterruptByte.sudden * 8));
  editor.wrap('rb_threadptr_execute_interrupts', 0, (original) => [
    call(original, get(0), get(1)),
    when(loadAt(Watch.checks), store(loadAt(Variable.currentContext), Context.interruptFlag, or(flag, sudden))),
  ]);
}

/** Two more things that the history needs to know. Neither is a trace event. */
function reportToHistory(editor: ModuleEditor, host: HostImports): void {
  const inHook = load(get(0), Context.traceArgument);
  editor.prepend('setup_exception', when(running, when(not(or(inHook, loadAt(State.muted))), drop(call(host.raised)))));

  const [oldEp, env] = [2, 3];
  editor.wrap('vm_make_env_each', 2, (original) => [
    when(running, set(oldEp, load(get(1), Frame.ep))),
    restoreIfRewinding(oldEp),
    set(env, call(original, get(0), get(1))),
    saveIfUnwinding(oldEp, int(0)),
    when(loadAt(Watch.escapes), drop(call(host.escaped, get(oldEp), load(get(env), Env.ep)))),
    get(env),
  ]);
}

export function patchGate(editor: ModuleEditor, host: HostImports): void {
  const countLine = addCountLine(editor, host);
  const act = addAct(editor, host);
  const shortcut = addShortcut(editor, countLine);
  addLineHook(editor, countLine, act);
  editor.wrap('vm_trace', 0, (original) => [
    when(running, when(call(shortcut, get(0), get(1)), leave())),
    call(original, get(0), get(1)),
  ]);
  hideAgent(editor, host);
  reportToHistory(editor, host);
  catchInterrupts(editor, host, act);
}
