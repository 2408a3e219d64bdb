// A checkpoint is a sleeping fork. It is no child of the program's, and lasts as long as its socket to Bindscope.
#include <sched.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include "recorder.h"

// Written by the go-between, which shares the live process's memory.
static volatile Forked outcome;
static volatile Word fork_cost;

// Returns the socket, which becomes `descriptor` unless that is negative.
long connect_to_bindscope(const char *role, Word number, long descriptor) {
  long socket = sys(SYS_socket, AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (socket < 0) return socket;
  char hello[96];
  long length = format(hello, "%s %d %d\n", role, number, sys(SYS_getpid));
  long result = sys(SYS_connect, socket, &recorder.address, sizeof recorder.address);
  if (result >= 0 && role[0]) result = sys(SYS_sendto, socket, hello, length, MSG_NOSIGNAL, 0, 0);
  if (result >= 0 && (descriptor < 0 || descriptor == socket)) return socket;
  if (result >= 0) result = sys(SYS_dup2, socket, descriptor);
  sys(SYS_close, socket);
  return result;
}

// Sleeps until Bindscope orders a copy, and returns in that copy.
static void serve_orders(const char *role, Word number) {
  char hello[96];
  long length = format(hello, "%s %d %d\n", role, number, sys(SYS_getpid));
  sys(SYS_sendto, recorder.fence, hello, length, MSG_NOSIGNAL, 0, 0);
  sys(SYS_prctl, PR_SET_NAME, "bindscope-past");
  sys(SYS_rt_sigaction, SIGCHLD, &(SignalAction){.handler = SIG_IGN}, 0, sizeof(Word));
  long checkpoint = sys(SYS_getpid);
  while (sys(SYS_recvfrom, recorder.fence, &order, sizeof order, MSG_WAITALL, 0, 0) == sizeof order) {
    long copy = sys(SYS_clone, SIGCHLD);
    if (copy < 0) break;
    if (copy > 0) continue;
    sys(SYS_prctl, PR_SET_PDEATHSIG, SIGKILL);
    if (sys(SYS_getppid) == checkpoint) return;
    break;
  }
  sys(SYS_exit_group, 0);
}

static void leave_go_between(Forked result) {
  outcome = result;
  fork_cost = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
  sys(SYS_exit_group, 0);
}

// The live thread waits meanwhile. So no checkpoint ever holds one of its descriptors, which would keep a pipe open
// or a lock taken, and what it shares with a file is copied before it can change that.
static __attribute__((noinline)) void go_between(Word segment) {
  sys(SYS_setsid);
  if (!let_go_of_descriptors()) leave_go_between(CHECKPOINT_FAILED);
  if (!find_mappings()) leave_go_between(MAPPINGS_TOO_LARGE);
  long socket = connect_to_bindscope("", 0, recorder.fence);
  if (socket < 0) leave_go_between(socket == -ECONNREFUSED || socket == -ENOENT ? BINDSCOPE_GONE : CHECKPOINT_FAILED);

  int copied[2];
  bool waits = has_mappings(), succeeded = true;
  if (waits && sys(SYS_pipe, copied) < 0) leave_go_between(CHECKPOINT_FAILED);
  long checkpoint = sys(SYS_clone, SIGCHLD);
  if (checkpoint != 0) {
    if (waits) sys(SYS_close, copied[1]);
    succeeded = checkpoint > 0 && (!waits || sys(SYS_read, copied[0], &succeeded, 1) == 1);
    leave_go_between(succeeded ? CHECKPOINT_TAKEN : CHECKPOINT_FAILED);
  }
  if (waits) {
    if (!copy_mappings()) sys(SYS_exit_group, 0);
    sys(SYS_write, copied[1], &succeeded, 1);
    sys(SYS_close, copied[0]);
    sys(SYS_close, copied[1]);
  }
  serve_orders("checkpoint", segment);
}

// A replay leaves a checkpoint of its own, from which the next visit nearby is quick. True in a copy of that.
bool leave_waypoint(void) {
  if (sys(SYS_clone, CLONE_PARENT) != 0) return false;
  for (long stream = 1; stream <= 2; stream++) sys(SYS_close, recorder.fence + stream);
  if (connect_to_bindscope("", 0, recorder.fence) < 0) sys(SYS_exit_group, 0);
  serve_orders("waypoint", recorder.position);
  return true;
}

// A bare clone runs no fork hooks and reseeds nothing. With no exit signal, it is unseen by Process.wait and trap.
Forked take_checkpoint(Word *cost) {
  Word all_signals = ~0ul, blocked;
  note_reserved_descriptors();
  recorder.tid = sys(SYS_gettid);
  outcome = CHECKPOINT_FAILED;
  sys(SYS_rt_sigprocmask, SIG_SETMASK, &all_signals, &blocked, sizeof blocked);
  long child = SYS_clone;
  __asm__ volatile("syscall" : "+a"(child) : "D"(CLONE_VM | CLONE_VFORK), "S"(0) : "rcx", "r11", "memory");
  if (child == 0) {
    go_between(recorder.tape->count.segments);
    begin_replay();
    outcome = IN_COPY;
  } else if (child > 0) {
    sys(SYS_wait4, child, 0, __WALL);
    *cost = fork_cost;
  }
  sys(SYS_rt_sigprocmask, SIG_SETMASK, &blocked, 0, sizeof blocked);
  return outcome;
}
