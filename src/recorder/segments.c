// Decides when the live program takes a checkpoint, and when it leaves a gap instead.
#include <sys/resource.h>
#include "recorder.h"

// A step back replays up to this much work, unless forks are so slow that they would take too great a share.
static const Word INTERVAL = 120 * MILLISECOND, WORK_PER_FORK = 12;
// Forks may take a tenth of the time, beyond what has been saved up. A gap lasts until several can be afforded.
static const long MOST_CREDIT = 1000l * MILLISECOND, TIME_PER_CREDIT = 10, CREDIT_AFTER_GAP = 20 * MILLISECOND;
static const Word CYCLES_BETWEEN_LOOKS = 4000000;

static Word next_look, due, credited_at, touched_before;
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

static Gap fork_or_gap(void) {
  if (!self.stack || !can_trap()) return GAP_SIGNALS;
  Word cost = 0;
  Forked forked = take_checkpoint(&cost);
  if (forked == IN_COPY) return NO_GAP;
  if (forked == BINDSCOPE_GONE) recorder.mode = OFF;
  if (forked != CHECKPOINT_TAKEN) return forked == MAPPINGS_TOO_LARGE ? GAP_MAPPINGS : GAP_NO_FORK;
  credit -= cost;
  due = nanoseconds(CLOCK_THREAD_CPUTIME_ID) + (cost * WORK_PER_FORK > INTERVAL ? cost * WORK_PER_FORK : INTERVAL);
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
  gap = can_afford_fork() || always ? fork_or_gap() : GAP_TOO_FAST;
  if (recorder.mode == REPLAYING) return;
  if (gap && credit > 0) credit = 0;

  Tape *tape = recorder.tape;
  tape->segments[tape->count.segments % KEPT_SEGMENTS] =
      (Segment){recorder.position + !at_line, recorder.tick, recorder.journal_offset, gap, running, touched_bytes(), {0}};
  __atomic_add_fetch(&tape->count.segments, 1, __ATOMIC_RELEASE);
  if (gap) recorder.barrier = true;
  else self.trapping = 1;
}
