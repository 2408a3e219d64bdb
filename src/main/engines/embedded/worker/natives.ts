// The methods of Bindscope::Native. No JavaScript frame can be unwound, so none of them may raise, nor collect garbage
// except in a call whose result it returns at once.
import type { TravelState } from '../history/travel-state';
import { isInternalCode } from '../vm/agent-code';
import {
  Context, Env, Frame, fromFixnum, IseqBody, isTruthy, MethodDefinition, MethodEntry, toBoolean, toFixnum,
  TraceArgument, Value,
} from '../vm/cruby-layout';
import { Action, State } from '../vm/host-abi';
import type { Native, RubyProcess } from './ruby-process';
import { scopeNatives } from './scope-natives';

/** A replay runs them again: they depend on nothing but the VM, or serve the replay itself. */
export const VM_NATIVES = [
  'frames', 'event_marks', 'event_code', 'event_frame', 'event_value', 'position', 'at_line?', 'mute',
  'enter_evaluation', 'leave_evaluation', 'rest', 'aside', 'take_errand', 'found', 'scope_code', 'scope_slot',
] as const;

/** They reach outside the VM, so a replay takes their answers from the journal. */
export const OUTSIDE_NATIVES = [
  'debugging?', 'write', 'wait_for_mail', 'take_mail', 'mail?', 'step', 'cancel_step', 'pass_file_of', 'arrived?',
  'pausing', 'take_cancel', 'take_alarm', 'set_alarm', 'unsupported', 'in_past?', 'locate',
] as const;

export const NATIVES = [...VM_NATIVES, ...OUTSIDE_NATIVES];

/** An address may not fit in a Fixnum, but a word's index does. */
export const encodeAddress = (address: number): number => toFixnum(address >>> 2);
export const decodeAddress = (value: number): number => fromFixnum(value) << 2;

export function vmNatives(ruby: RubyProcess, travel: TravelState): Record<(typeof VM_NATIVES)[number], Native> {
  const { machine, memory, frames } = ruby;
  const { c } = machine;
  const change = (address: number, by: number): void => memory.setWord(address, memory.word(address) + by);
  const integer = (value: number): number => (value < 2 ** 30 ? toFixnum(value) : c.rb_ll2inum(BigInt(value)));

  /** [iseq, binding, line or C method's name, receiver, owner, address, position of its line] */
  function describe(frame: number): number[] {
    const iseq = frames.iseq(frame);
    const method = c.rb_vm_frame_method_entry(frame);
    const place = iseq
      ? [c.rb_iseqw_new(iseq), c.rb_vm_make_binding(machine.context, frame), toFixnum(c.rb_vm_get_sourceline(frame))]
      : [Value.nil, Value.nil,
        c.rb_id2sym(memory.word(memory.word(method + MethodEntry.definition) + MethodDefinition.originalId))];
    const owner = method ? memory.word(method + MethodEntry.owner) : Value.nil;
    return [...place, memory.word(frame + Frame.self), owner, encodeAddress(frame), integer(frames.position(frame))];
  }

  function listOf(values: number[]): number {
    const list = c.rb_ary_new();
    for (const value of values) c.rb_ary_push(list, value);
    return list;
  }

  const eventFrame = (index: number): number =>
    memory.word(memory.word(machine.context + Context.traceArgument) + TraceArgument.frame) + index * Frame.size;

  return {
    /** Fills a String with a word for each frame from `start` on, and returns how many frames there are in all. */
    event_marks(start, buffer) {
      const marks = memory.rubyString(buffer);
      for (let at = 0, frame = eventFrame(fromFixnum(start)); at < marks.length; at += 4, frame += Frame.size) {
        marks.writeUInt32LE(frames.iseq(frame) && memory.word(frame + Frame.pc) >>> 2, at);
      }
      return toFixnum(frames.depth(machine.context, eventFrame(0)));
    },
    /** [iseq, offset of its instruction], for a Ruby frame. Like the next, it needs the collector off. */
    event_code(index) {
      const frame = eventFrame(fromFixnum(index));
      const iseq = frames.iseq(frame);
      if (!iseq) return Value.nil;
      const offset = (memory.word(frame + Frame.pc) - frames.bodyWord(iseq, IseqBody.code)) >>> 2;
      return listOf([c.rb_iseqw_new(iseq), toFixnum(offset)]);
    },
    event_frame(index) {
      const frame = eventFrame(fromFixnum(index));
      return frames.iseq(frame) || frames.isCFunction(frame) ? listOf(describe(frame)) : Value.nil;
    },
    /** Self or a local of the event's frame. frame_test.rb says what a slot is. */
    event_value(slotValue) {
      const [frame, slot] = [eventFrame(0), fromFixnum(slotValue)];
      if (slot === 0) return memory.word(frame + Frame.self);
      let ep = memory.word(frame + Frame.ep);
      for (let level = slot >> 16; level > 0; level--) ep = memory.word(ep + Env.outerEp) & ~3;
      return memory.word(ep - (slot & 0xffff) * 4);
    },
    ...scopeNatives(ruby),
    /** The caller switches the collector off. */
    frames(limit) {
      const all = frames.ofProgram(machine.context, (iseq) => isInternalCode(machine, iseq));
      return listOf(all.slice(0, limit === Value.nil ? undefined : fromFixnum(limit)).flatMap(describe));
    },
    position: () => integer(memory.position),
    'at_line?': () => toBoolean(ruby.atLine),
    mute(by) {
      change(State.muted, fromFixnum(by));
      return Value.nil;
    },
    /** Lets hooks fire inside a hook. Returns what `leave_evaluation` needs. */
    enter_evaluation() {
      const argument = memory.word(machine.context + Context.traceArgument);
      memory.setWord(machine.context + Context.traceArgument, 0);
      for (const counter of [State.muted, State.evaluations]) change(counter, 1);
      return encodeAddress(argument);
    },
    leave_evaluation(argument) {
      memory.setWord(machine.context + Context.traceArgument, decodeAddress(argument));
      for (const counter of [State.muted, State.evaluations]) change(counter, -1);
      return Value.nil;
    },
    /** True if the agent has an errand to run. */
    rest: () => toBoolean(ruby.suspend() !== Action.none),
    aside(by) {
      if ((travel.asideDepth += fromFixnum(by)) === 0) ruby.driver.resumed?.();
      return Value.nil;
    },
    /** Makes the errand the next mail. */
    take_errand() {
      if (travel.errands) ruby.requests.mail.unshift(Buffer.from(travel.errands.take()));
      return Value.nil;
    },
    found(id, positionsBack, text, isLog) {
      const { position } = memory;
      const words = isTruthy(text) ? { [isTruthy(isLog) ? 'log' : 'text']: memory.rubyString(text).toString() } : {};
      const at = ruby.atLine ? position : position + 1;
      travel.errands?.found({ id: fromFixnum(id), at, position: position - fromFixnum(positionsBack), ...words });
      return Value.nil;
    },
  };
}
