// Compares one variable at each event of a replay, and reports the first and the last change.
#include "recorder.h"

// A large value is read only once in so many lines that it costs about this many words a line.
enum { WORDS_PER_LINE = 128 };

// The change came after position `from`, and by `seen_at`. If it is `exact`, no event lies between the two looks.
typedef struct {
  Word from, seen_at, writer, created, exact, owner;
} Sighting;
static Sighting first, last;
static Word value, looked_at, looked_tick, next_look, previous_running;
static bool has_begun;

static void tell_sighting(const char *name, const Sighting *one) {
  char text[192];
  format(text, "!%s %d %d %d %d %d %d\n", name, one->from, one->seen_at, one->writer, one->created, one->exact,
         one->owner);
  if (one->seen_at) tell(text);
}

static void tell_value(const char *name, Word number, Word position) {
  char text[96];
  format(text, "!%s %d %d\n", name, number, position);
  tell(text);
}

void watch(const Context *context, bool at_line, Word running) {
  Word position = recorder.position, cost = 0, writer = running ? running : previous_running;
  previous_running = self.running;
  bool is_last = position >= order.to || recorder.tick + 1 >= order.end_tick;
  if (position < order.from || (has_begun && position < next_look && !is_last)) return;

  Word now = fingerprint(&cost);
  if (!has_begun)
    tell_value("begin", now, owner_of_variable(context));
  else if (now && now != value) {
    last = (Sighting){
        looked_at, position + !at_line, writer, !value, looked_tick + 1 == recorder.tick, owner_of_variable(context)};
    if (!first.seen_at) first = last;
  }
  has_begun = true, value = now, looked_at = position, looked_tick = recorder.tick;
  next_look = position + least(order.stride, cost / WORDS_PER_LINE);
}

// The look at the barrier tells whether a change that the next checkpoint shows was made before it.
void end_watch(void) {
  Word cost = 0;
  tell_sighting("first", &first);
  tell_sighting("last", &last);
  tell_value("final", value, self.running);
  tell_value("tail", fingerprint(&cost), order.variable.ep);
}
