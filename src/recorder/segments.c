// Decides when the live program takes a checkpoint, and when it leaves a gap instead.
#include <sys/resource.h>
#include "recorder.h"

// A checkpoint costs its fork, and a fault for each page that the program then writes. The dearer they are, the more
// work lies between them, which a first visit there replays.
static const Word SHORTEST_INTERVAL = 120 * MILLISECOND, LONGEST_INTERVAL = 700 * MILLISECOND;
static const Word WORK_PER_COST = 16, FAULT_COST = 10000;
// Forks may take a tenth of the time, beyond what has been saved up. That pays for a burst of several hundred thread
// switches, also on a busy machine. A gap lasts until several can be afforded.
static const long MOST_CREDIT = 3000l * MILLISECOND, TIME_PER_CREDIT = 10, CREDIT_AFTER_GAP = 20 * MILLISECOND;
static const Word CYCLES_BETWEEN_LOOKS = 4000000;

static Word next_look, due, interval, credited_at, touched_before;
static long credit;
static Gap gap;
static volatile bool locked;

// A thread may still be adding to the journal, without Ruby's lock, when another begins a segment.
void lock_journal(void) {
  while (__atomic_test_and_set(&locked, __ATOMIC_ACQUIRE)) sys(SYS_sched_yield);
}

void unlock_journal(void) { __atomic_clear(&locked, __ATOMIC_RELEASE); }

void forget_segments(void) {
  credit = MOST_CREDIT;
  credited_at = nanoseconds(CLOCK_MONOTONIC);
  gap = NO_GAP;
  touched_before = 0;
  interval = SHORTEST_INTERVAL;
  unlock_journal();
}

static bool is_time_to_look(void) {
  Word cycles = __builtin_ia32_rdtsc();
  if (next_look - cycles <= CYCLES_BETWEEN_LOOKS) return false;
  next_look = cycles + CYCLES_BETWEEN_LOOKS;
  return true;
}

// Once a checkpoint is due, no line needs the journal, so a long call into a library runs untrapped.
void look_at_clock(void) {
  if (is_time_to_look() && nanoseconds(CLOCK_THREAD_CPUTIME_ID) > due) recorder.barrier = true;
}

static bool can_afford_fork(void) {
  Word now = nanoseconds(CLOCK_MONOTONIC);
  credit += (now - credited_at) / TIME_PER_CREDIT;
  if (credit > MOST_CREDIT) credit = MOST_CREDIT;
  credited_at = now;
  return credit > (gap ? CREDIT_AFTER_GAP : 0);
}

// Each page that the program has touched since the last checkpoint may be one more that checkpoints keep.
static Word touched_bytes(void) {
  struct rusage usage;
  sys(SYS_getrusage, RUSAGE_SELF, &usage);
  Word before = touched_before;
  touched_before = usage.ru_minflt;
  return (touched_before - before) * PAGE + mapped_bytes();
}

// Segments that a barrier cut short say little, so the interval shrinks only slowly.
static void plan_next_checkpoint(Word cost) {
  interval -= interval / 8;
  if (cost * WORK_PER_COST > interval) interval = least(cost * WORK_PER_COST, LONGEST_INTERVAL);
  if (interval < SHORTEST_INTERVAL) interval = SHORTEST_INTERVAL;
  due = nanoseconds(CLOCK_THREAD_CPUTIME_ID) + interval;
}

static Gap fork_or_gap(Word touched) {
  if (!self.stack || !can_trap()) return GAP_SIGNALS;
  Word cost = 0;
  Forked forked = take_checkpoint(&cost);
  if (forked == IN_COPY) return NO_GAP;
  if (forked == BINDSCOPE_GONE) recorder.mode = OFF;
  if (forked != CHECKPOINT_TAKEN) return forked == MAPPINGS_TOO_LARGE ? GAP_MAPPINGS : GAP_NO_FORK;
  credit -= cost;
  plan_next_checkpoint(cost + touched / PAGE * FAULT_COST);
  return NO_GAP;
}

// It returns in the live process, and again in each copy that is made of its checkpoint.
void begin_segment(bool at_line, Word running, bool always) {
  self.trapping = 0;
  if (gap && !always && !(is_time_to_look() && can_afford_fork())) return;
  lock_journal();
  self.segment = ++recorder.segments;
  unlock_journal();

  recorder.barrier = false;
  Word touched = touched_bytes();
  gap = can_afford_fork() || always ? fork_or_gap(touched) : GAP_TOO_FAST;
  if (recorder.mode == REPLAYING) return;
  if (gap && credit > 0) credit = 0;

  Tape *tape = recorder.tape;
  tape->segments[tape->count.segments % KEPT_SEGMENTS] =
      (Segment){recorder.position + !at_line, recorder.tick, recorder.journal_offset, gap, running, touched, {0}};
  __atomic_add_fetch(&tape->count.segments, 1, __ATOMIC_RELEASE);
  if (gap)
    recorder.barrier = true;
  else
    self.trapping = 1;
}
