// The list of line events. Each links to its frame's previous line and to its caller, so steps need no replay.
#include "recorder.h"

enum { FIBERS = 4096, FIBER_TRIES = 8, MOST_CHECKED_LOCALS = 24, CHECKED_STRING_BYTES = 16 };

// For each fiber, the line that its innermost recorded frame is on.
typedef struct {
  const Context *context;
  Word position;
} Fiber;
static Fiber fibers[FIBERS];

void forget_lines(void) {
  for (Word index = 0; index < FIBERS; index++) fibers[index] = (Fiber){0};
  self.running = 0;
}

static Fiber *fiber_of(const Context *context) {
  Word home = mix(0, (Word)context);
  Fiber *oldest = &fibers[home % FIBERS];
  for (Word try = 0; try < FIBER_TRIES; try++) {
    Fiber *fiber = &fibers[(home + try) % FIBERS];
    if (fiber->context == context) return fiber;
    if (fiber->position < oldest->position) oldest = fiber;
  }
  *oldest = (Fiber){context, 0};
  return oldest;
}

const Context *context_of(Word fiber) { return fibers[fiber].context; }

Line *line_at(Word position) { return &recorder.tape->lines[position & (recorder.settings.line_capacity - 1)]; }

static Word if_kept(Word position) {
  return position + recorder.settings.line_capacity > recorder.tape->count.lines + 1 ? position : 0;
}

Word caller_of(Word position) {
  Word distance = line_at(position)->caller;
  return distance ? if_kept(position - distance) : 0;
}

static char *stack_end(const Context *context) { return (char *)(context->stack + context->stack_size); }

Word depth_of(const Context *context, const Frame *frame) {
  return (uint32_t)(stack_end(context) - (char *)frame) / (uint32_t)recorder.settings.frame_size;
}

Frame *frame_at(const Context *context, Word depth) {
  return (Frame *)(stack_end(context) - depth * recorder.settings.frame_size);
}

static Frame *outer(const Frame *frame) { return (Frame *)((char *)frame + recorder.settings.frame_size); }

// A file's top level ends without an event, and so does a frame that a stack overflow or a continuation leaves.
static Word still_running(const Context *context, Word position, Word deepest) {
  for (position = if_kept(position); position; position = caller_of(position)) {
    const Line *line = line_at(position);
    if (line->depth <= deepest && code_of(frame_at(context, line->depth)) == recorder.tape->sites[line->site].code)
      break;
  }
  return position;
}

Word last_position(const Context *context) { return fiber_of(context)->position; }

Word running_position(const Context *context) {
  return still_running(context, last_position(context), depth_of(context, context->frame));
}

void leave_frame(const Event *event) {
  Fiber *fiber = fiber_of(event->context);
  Word depth = depth_of(event->context, event->frame);
  self.running = fiber->position = still_running(event->context, fiber->position, depth - 1);
}

static Word site_of(Event *event, const Frame *owner, Word file) {
  Tape *tape = recorder.tape;
  Word instruction = event->frame->instruction;
  uint32_t *bucket = &tape->buckets[mix(0, instruction) % SITE_BUCKETS];
  for (Word index = *bucket; index; index = tape->sites[index].next_in_bucket) {
    if (tape->sites[index].instruction == instruction) return index;
  }
  if (tape->count.sites + 1 == MOST_SITES) return 0;

  Word index = tape->count.sites + 1;
  Text label = text_of(rb_profile_frame_label(owner->iseq));
  Site *site = &tape->sites[index];
  *site = (Site){instruction, code_of(owner), file, rb_tracearg_lineno(event) >> 1, *bucket, 0, ""};
  copy_bytes(site->label, label.bytes, site->label_length = least(label.length, sizeof site->label));
  return tape->count.sites = *bucket = index;
}

static uint32_t check_of(const Frame *frame) {
  const VALUE *ep = frame->ep, *first = ep[0] & ENV_ON_HEAP ? ((Environment *)ep[1])->slots : outer(frame)->sp;
  Word hash = frame->self;
  for (const VALUE *local = ep + LAST_LOCAL; local >= first && local > ep - MOST_CHECKED_LOCALS; local--) {
    hash = mix(hash, *local);
    if (type_of(*local) != T_STRING) continue;
    Text text = text_of(*local);
    hash = mix_bytes(hash + text.length, text.bytes, least(text.length, CHECKED_STRING_BYTES));
  }
  return hash;
}

// Counts the line. In a replay, it tells whether that is the line which the recording has.
bool note_line(Event *event, Word file) {
  const Context *context = event->context;
  const Frame *frame = event->frame;
  // To the user, a rescue or ensure clause is part of what encloses it.
  while ((frame->ep[0] & FRAME_TYPE_MASK) == FRAME_CLAUSE) frame = outer(frame);
  Fiber *fiber = fiber_of(context);
  Word depth = least(depth_of(context, frame), UINT16_MAX), before = fiber->position, position = ++recorder.position;
  Line *line = line_at(position);
  self.running = fiber->position = position;
  if (recorder.mode != LIVE) {
    bool is_there = !line->site || recorder.tape->sites[line->site].instruction == event->frame->instruction;
    return is_there && line->depth == depth && (disturbed || line->check == check_of(frame));
  }

  Word below = still_running(context, before, depth);
  Word previous = below && line_at(below)->depth == depth ? below : 0, caller = previous ? caller_of(previous) : below;
  *line = (Line){site_of(event, frame, file),
                 self.number,
                 previous ? position - previous : 0,
                 caller ? position - caller : 0,
                 depth,
                 fiber - fibers,
                 check_of(frame)};
  __atomic_store_n(&recorder.tape->count.lines, position, __ATOMIC_RELEASE);
  return true;
}
