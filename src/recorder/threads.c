// Ruby's collector reads stale words on the C stack. The recorder does other things live than in a replay, so it does
// them on a stack of its own, or the two would collect different objects and then allocate at different addresses.
#include <pthread.h>
#include <sys/prctl.h>
#include "recorder.h"

enum { STACK_BYTES = 256 << 10, SET_SYSCALL_USER_DISPATCH = 59, DISPATCH_ON = 1 };

THREAD_LOCAL Thread self;
static pthread_key_t ending;
static uint16_t threads;

static void release_thread(void *stack) {
  self.trapping = 0;
  self.stack = 0;
  sys(SYS_sigaltstack, &(stack_t){.ss_flags = SS_DISABLE});
  sys(SYS_munmap, stack, STACK_BYTES);
}

bool prepare_threads(void) { return pthread_key_create(&ending, release_thread) == 0; }

// Signals use the stack too: Ruby frees its own for them while the thread still makes system calls.
bool adopt_thread(void) {
  char *stack = map_private(STACK_BYTES);
  if (!stack) return false;
  sys(SYS_mprotect, stack, PAGE, PROT_NONE);
  if (sys(SYS_sigaltstack, &((stack_t){.ss_sp = stack, .ss_size = STACK_BYTES})) < 0) {
    sys(SYS_munmap, stack, STACK_BYTES);
    return false;
  }
  pthread_setspecific(ending, stack);
  self.stack = stack;
  self.number = ++threads;
  return true;
}

// From now on, the thread's system calls become SIGSYS while `trapping` is set. A fork must ask again.
bool arm_thread(void) {
  return sys(SYS_prctl, SET_SYSCALL_USER_DISPATCH, DISPATCH_ON, direct, direct_end - (char *)direct, &self.trapping) ==
         0;
}

long on_own_stack(void *function, long first, long second, long third) {
  bool is_there = (Word)((char *)__builtin_frame_address(0) - self.stack) < STACK_BYTES;
  if (!self.stack || is_there) return ((long (*)(long, long, long))function)(first, second, third);
  return switch_stack(first, second, third, function, self.stack + STACK_BYTES);
}
