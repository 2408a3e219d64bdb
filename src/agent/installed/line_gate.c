// A TracePoint's function that passes over the events which line_gate.rb has no use for, without running any Ruby
// but a breakpoint's condition. It needs no header and no library, so one binary serves every Ruby.
typedef __UINTPTR_TYPE__ word;

// Offsets in words, as layout.rb has and checks them: in rb_trace_arg_t, in rb_control_frame_t, and from an `ep`.
enum { EVENT_CONTEXT = 1, EVENT_FRAME = 2, FRAME_SELF = 3, FRAME_ENVIRONMENT = 4, OUTER_ENVIRONMENT = -1 };
enum { MOST_SLOTS = 8, LEVEL_SHIFT = 16, POINTER_TAG = 3 };

// LineGate#write fills this in.
struct gate {
  const word *(*event_of)(word hook);
  word (*call)(word proc, int count, const word *arguments, word block);
  word (*ractor_value)(word key);
  word main_key, nil, reach, context, floor, test, count, slots[MOST_SLOTS];
};

static word value_of(const word *frame, word slot) {
  if (slot == 0) return frame[FRAME_SELF];
  const word *environment = (const word *)frame[FRAME_ENVIRONMENT];
  for (word level = slot >> LEVEL_SHIFT; level > 0; level--) {
    environment = (const word *)(environment[OUTER_ENVIRONMENT] & ~(word)POINTER_TAG);
  }
  return *(environment - (slot & ((1 << LEVEL_SHIFT) - 1)));
}

void bindscope_line_gate(word hook, const struct gate *gate) {
  const word *event = gate->event_of(hook);
  if (event[EVENT_CONTEXT] == gate->context && event[EVENT_FRAME] < gate->floor) return;
  // Unlike a block, a function is called in every Ractor. Only the main one has a value for this key.
  if (gate->ractor_value(gate->main_key) == gate->nil) return;

  word result = gate->nil;
  if (gate->test) {
    word values[MOST_SLOTS];
    for (word at = 0; at < gate->count; at++) values[at] = value_of((const word *)event[EVENT_FRAME], gate->slots[at]);
    result = gate->call(gate->test, (int)gate->count, values, gate->nil);
    if (result == 0 || result == gate->nil) return;
  }
  gate->call(gate->reach, 2, (word[]){ hook, result }, gate->nil);
}
