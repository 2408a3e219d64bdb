// A copy of a checkpoint, which runs on with answers from the journal until its errand is due.
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include "recorder.h"

// After its last event a segment may have looped until another thread or a signal ended that, which a copy has not.
static const struct itimerval LONGEST_TAIL = {.it_value = {.tv_usec = 500000}};

// Waypoints lie 1, 4, 16 and so on lines before the goal, where this much work has been replayed since the last.
static const Word WORK_PER_WAYPOINT = 30 * MILLISECOND, POWERS_OF_FOUR = 0x5555555555555555;

static Word waypoint_due;
Order order;
// A probe has run Ruby that the run did not, so addresses and collections differ.
bool disturbed;

void tell(const char *text) { sys(SYS_write, recorder.fence, text, strlen(text)); }

static _Noreturn void finish(const char *outcome) {
  char text[64];
  format(text, "!%s %d\n", outcome, recorder.position);
  tell(text);
  for (;;) sys(SYS_exit_group, 0);
}

_Noreturn void depart(void) { finish("departed"); }

// The journal's end is no departure once every event has been seen: there the run met its barrier.
_Noreturn void end_replay(void) {
  if (recorder.tick + 1 < order.end_tick && recorder.position < order.to) depart();
  if (order.errand == WATCH) end_watch();
  finish("ended");
}

void begin_replay(void) {
  recorder.mode = REPLAYING;
  recorder.paused = false;
  // The checkpoint's own socket has that number.
  if (connect_to_bindscope("copy", order.id, recorder.fence) < 0) sys(SYS_exit_group, 0);
  if (order.errand == LAND) {
    connect_to_bindscope("stdout", order.id, recorder.fence + 1);
    connect_to_bindscope("stderr", order.id, recorder.fence + 2);
  }
  fill_descriptors();
  Word tape_bytes = (Word)&recorder.tape->lines[recorder.settings.line_capacity] + recorder.settings.journal_capacity -
                    (Word)recorder.tape;
  sys(SYS_mprotect, recorder.tape, tape_bytes, PROT_READ);
  sys(SYS_setrlimit, RLIMIT_CORE, &(struct rlimit){0});
  // On its way to a landing it runs only what the trap sees, and it must be able to fork.
  bool is_search = order.errand == PROBE || order.errand == WATCH;
  if (!arm_thread() || (is_search && !seal())) finish("unsealed");
  if (order.errand == WATCH) begin_watch();
  if (is_search) handle_signal(SIGPROF, end_replay);
  waypoint_due = WORK_PER_WAYPOINT;
  self.trapping = 1;
}

static void limit_tail(bool is_running) {
  bool is_limited = is_running && recorder.tick + 1 >= order.end_tick;
  if (is_limited || !is_running)
    sys(SYS_setitimer, ITIMER_PROF, is_limited ? &LONGEST_TAIL : &(struct itimerval){0}, 0);
}

static Errand approach(void) {
  Word distance = order.to - recorder.position;
  if (distance & POWERS_OF_FOUR && !(distance & (distance - 1)) &&
      nanoseconds(CLOCK_THREAD_CPUTIME_ID) > waypoint_due) {
    if (leave_waypoint())
      begin_replay();
    else
      waypoint_due = nanoseconds(CLOCK_THREAD_CPUTIME_ID) + WORK_PER_WAYPOINT;
  }
  if (recorder.position < order.to) return NO_ERRAND;
  if (order.errand == SCOUT) finish("ended");
  if (!seal()) finish("unsealed");
  recorder.mode = LANDED;
  self.trapping = 0;
  adopt_identity();
  return LAND;
}

// After each event, the checkpoint's own included.
Errand replayed_event(const Context *context, bool at_line, Word running) {
  if (order.errand == LAND || order.errand == SCOUT) return at_line ? approach() : NO_ERRAND;
  if (order.errand == WATCH) watch(context, at_line, running);
  limit_tail(true);
  if (order.errand == PROBE && !disturbed && recorder.position >= order.from) {
    disturbed = true;
    return PROBE;
  }
  if (at_line && recorder.position >= order.to + (order.errand == PROBE)) end_replay();
  return NO_ERRAND;
}

// What a probe does between these two is no part of the run.
EXPORTED void bindscope_aside(long is_aside) {
  recorder.paused = is_aside;
  self.trapping = !is_aside;
  limit_tail(!is_aside);
}
