// Starts and ends a recording, and answers the agent's questions about it.
#include <pthread.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include "recorder.h"

Recorder recorder;
static Word tape_bytes;

// The program's own forks are not part of this recording.
static void in_forked_child(void) {
  recorder.mode = OFF;
  self.trapping = 0;
}

static const char *prepare(void) {
  if (ruby_api_version[0] != 3 || ruby_minor() < 1 || ruby_minor() > 4) return "it needs Ruby 3.1 to 3.4";
  if (!arm_thread()) return "it needs Linux 5.11 or later, with Syscall User Dispatch";
  if (sys(SYS_prctl, PR_GET_SECCOMP) < 0)
    return "this kernel has no seccomp, which keeps the past from touching the present";
  if (!prepare_threads() || !watch_imports()) return "this Ruby is not linked to glibc as usual";
  if (!divert_clocks()) return "this system does not let a process record its clock";
  pthread_atfork(0, 0, in_forked_child);
  return 0;
}

// Bindscope opens the tape by way of /proc, so that the program is left with no descriptor of it.
static bool share_tape(void) {
  long file = sys(SYS_memfd_create, "bindscope-tape", MFD_CLOEXEC), socket = -1;
  long address = sys(SYS_ftruncate, file, tape_bytes) < 0
                     ? -EINVAL
                     : sys(SYS_mmap, 0, tape_bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  char opened = 0;
  if (!failed(address)) recorder.tape = (Tape *)address, socket = connect_to_bindscope("tape", file, -1);
  while (sys(SYS_read, socket, &opened, 1) == -EINTR) continue;
  sys(SYS_close, socket);
  sys(SYS_close, file);
  return opened;
}

// Returns null, or why lines cannot be recorded.
EXPORTED const char *bindscope_start(const Settings *settings, const char *address) {
  static bool is_prepared;
  static const char *obstacle;
  if (!is_prepared) is_prepared = true, obstacle = prepare();
  if (obstacle) return obstacle;

  if (recorder.tape) sys(SYS_munmap, recorder.tape, tape_bytes);
  // A thread may remember a segment of an earlier recording, so their count goes on.
  recorder =
      (Recorder){.settings = *settings, .address = {AF_UNIX, ""}, .barrier = true, .segments = recorder.segments + 1};
  recorder.pid = sys(SYS_getpid);
  strncpy(recorder.address.sun_path, address, sizeof recorder.address.sun_path - 1);
  tape_bytes = sizeof(Tape) + settings->line_capacity * sizeof(Line) + settings->journal_capacity;
  if (!share_tape()) return "the program cannot share memory with Bindscope";
  self.counted_frame = 0;
  forget_lines();
  forget_segments();
  install_trap();
  recorder.mode = LIVE;
  return 0;
}

// The tape stays mapped, as another thread may be writing to it, but gives back its memory.
EXPORTED void bindscope_finish(void) {
  if (recorder.mode == REPLAYING) end_replay();
  if (recorder.mode != LIVE) return;
  recorder.mode = OFF;
  self.trapping = 0;
  sys(SYS_madvise, recorder.tape, tape_bytes, MADV_REMOVE);
}

EXPORTED Word bindscope_running(const Context *context) { return running_position(context); }
EXPORTED Word bindscope_caller(Word position) { return caller_of(position); }
EXPORTED Word bindscope_code(Word position) { return recorder.tape->sites[line_at(position)->site].code; }
EXPORTED Word bindscope_previous(Word position) { return line_at(position)->previous; }
EXPORTED Word bindscope_class(VALUE value) { return type_of(value) ? rb_class_real(((VALUE *)value)[1]) : 0; }
EXPORTED Word bindscope_type(VALUE value) { return type_of(value); }

// The line that was running at a raise of this exception: the latest raise, or the one so many before it.
EXPORTED Word bindscope_raised(VALUE exception, Word earlier) {
  const Tape *tape = recorder.tape;
  for (Word count = tape->count.raises; count > 0 && count + KEPT_RAISES > tape->count.raises; count--) {
    const Raise *raise = &tape->raises[(count - 1) % KEPT_RAISES];
    if (raise->exception == exception && earlier-- == 0) return raise->position;
  }
  return 0;
}
