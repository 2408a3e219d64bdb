// Ruby's events: the lines and returns of the recorded files, raises anywhere, and the agent's stops.
#include "recorder.h"

// A line event has no data of its own, so that field can say that the event has been counted.
enum { COUNTED = 0x5eed };

static bool is_counted(const Event *event) {
  return event->data == COUNTED ||
         (self.counted_frame == event->frame && self.counted_instruction == event->frame->instruction);
}

static void count_tick(void) {
  if (recorder.mode == LIVE)
    recorder.tape->count.ticks = recorder.tick + 1;
  else if (recorder.tick + 1 >= order.end_tick)
    end_replay();
  recorder.tick++;
}

static void note_raise(const Event *event, Word running) {
  Tape *tape = recorder.tape;
  tape->raises[tape->count.raises % KEPT_RAISES] = (Raise){running, event->data};
  __atomic_add_fetch(&tape->count.raises, 1, __ATOMIC_RELEASE);
}

static bool needs_segment(void) {
  if (recorder.barrier || !is_recorded_thread()) return true;
  look_at_clock();
  return recorder.barrier || foreign_mappings_changed();
}

// Ruby takes an interrupt in whatever code it runs next. In a copy that may be the agent's, which would then run a trap
// handler too early, or give its turn to a thread that is gone. So a copy drops it, and replays no further event.
static void begin_segment_in(Context *context, bool at_line, Word running, bool always) {
  begin_segment(at_line, running, always);
  uint32_t from_outside = (INTERRUPT_TIMER | INTERRUPT_RAISE_OR_KILL | INTERRUPT_TRAP) & ~context->masked_interrupts;
  if (recorder.mode == REPLAYING)
    context->interrupts &= ~from_outside;
  else if (context->interrupts & from_outside)
    recorder.barrier = true;
}

static Errand handle(Event *event, Word file) {
  if (recorder.paused || recorder.mode == OFF || recorder.mode == LANDED) return NO_ERRAND;
  bool is_raise = event->kind == EVENT_RAISE, at_line = event->kind == EVENT_LINE;
  if (at_line && event->data == COUNTED) return NO_ERRAND;
  Word running = is_raise ? running_position(event->context) : last_position(event->context);
  if (is_raise && !running) return NO_ERRAND;

  count_tick();
  if (at_line) {
    at_line = !is_counted(event);
    event->data = COUNTED;
    self.counted_frame = 0;
  }
  if (at_line && !note_line(event, file)) depart();
  if (recorder.mode == LIVE && is_raise) note_raise(event, running);
  bool returns = !is_raise && event->kind != EVENT_LINE;
  if (recorder.mode == LIVE && needs_segment()) begin_segment_in(event->context, at_line, running, false);
  Errand errand = recorder.mode == REPLAYING ? replayed_event(event->context, at_line, running) : NO_ERRAND;
  if (returns) leave_frame(event);
  return errand;
}

static void run(Errand errand) {
  if (errand != NO_ERRAND) recorder.settings.run_errand(errand, recorder.fence);
}

static void on_event(VALUE hook, Word file) {
  if (!self.stack && recorder.mode == LIVE) adopt_thread();
  run(on_own_stack(handle, (long)rb_tracearg_from_tracepoint(hook), file, 0));
}

// Adds a TracePoint to the list: one to aim at a script of this file or, for file 0, one for all raises.
EXPORTED void bindscope_add_hook(VALUE list, Word file) {
  uint32_t events = file ? EVENT_LINE | EVENT_RETURN | EVENT_BLOCK_RETURN | EVENT_END : EVENT_RAISE;
  rb_ary_push(list, rb_tracepoint_new(ruby_nil(), events, on_event, file));
}

// `file` is that of the line event which the caller is in, here and below, or else 0.
EXPORTED Word bindscope_position(Word file) {
  return recorder.position + (file && !is_counted(rb_tracearg_from_tracepoint(0)));
}

// A stop is a segment of its own, so it can be visited and compared whatever came before it.
static Errand handle_stop(Context *context, Word file) {
  if (recorder.mode == REPLAYING) end_replay();
  if (recorder.mode != LIVE) return NO_ERRAND;
  Event *event = file ? rb_tracearg_from_tracepoint(0) : 0;
  Word running = last_position(context);
  count_tick();
  if (event && !is_counted(event)) {
    note_line(event, file);
    self.counted_frame = event->frame;
    self.counted_instruction = event->frame->instruction;
  }
  begin_segment_in(context, event != 0, running, true);
  if (recorder.mode != REPLAYING) {
    self.trapping = 0;
    recorder.barrier = recorder.paused = true;
    return NO_ERRAND;
  }
  Errand errand = replayed_event(context, event != 0, running);
  if (errand == NO_ERRAND) end_replay();
  return errand;
}

EXPORTED void bindscope_stop(const Context *context, Word file) {
  if (!self.stack && recorder.mode == LIVE) adopt_thread();
  run(on_own_stack(handle_stop, (long)context, file, 0));
  if (recorder.mode == REPLAYING) end_replay();
}

EXPORTED void bindscope_resume(void) { recorder.paused = false; }
