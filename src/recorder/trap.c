// Receives the recorded thread's system calls, as SIGSYS.
#include <ucontext.h>
#include "rules.h"

enum { BY_SECCOMP = 1, BY_DISPATCH = 2, SYSCALL_INSTRUCTION_BYTES = 2, LAST_SIGNAL = 64 };
static const Word SIGSYS_BIT = 1ul << (SIGSYS - 1);

// A call made during another is a signal handler's, and a replay gets no signals.
static bool is_journalled(long number, const long *arguments) {
  if (recorder.mode != LIVE || !is_recorded_thread()) return false;
  look_at_clock();
  if (self.in_call || rule_for(number, arguments).treatment == BARRIER) recorder.barrier = true;
  return !recorder.barrier;
}

static void on_system_call(int signal, siginfo_t *info, ucontext_t *context) {
  (void)signal;
  greg_t *registers = context->uc_mcontext.gregs;
  long number = info->si_syscall;
  long arguments[] = {registers[REG_RDI], registers[REG_RSI], registers[REG_RDX],
                      registers[REG_R10], registers[REG_R8],  registers[REG_R9]};
  if (info->si_code == BY_SECCOMP && recorder.mode > LIVE) {
    registers[REG_RAX] = open_for_reading(arguments[0], (char *)arguments[1], arguments[2]);
  } else if (info->si_code != BY_DISPATCH) {
    sys(SYS_rt_sigaction, SIGSYS, &(SignalAction){.handler = SIG_DFL}, 0, sizeof(Word));
    sys(SYS_tkill, sys(SYS_gettid), SIGSYS);
  } else if (recorder.mode == REPLAYING) {
    registers[REG_RAX] = replay_call(number, arguments);
  } else if (is_journalled(number, arguments)) {
    self.in_call = true;
    registers[REG_RAX] = record_call(number, arguments);
    self.in_call = false;
  } else {
    // The instruction runs again, untrapped.
    self.trapping = 0;
    registers[REG_RAX] = number;
    registers[REG_RIP] -= SYSCALL_INSTRUCTION_BYTES;
  }
}

void install_trap(void) { handle_signal(SIGSYS, on_system_call); }

// A trap kills a thread that blocks SIGSYS. To block it, or to set a handler, is a barrier, so this holds for a
// segment.
bool can_trap(void) {
  Word blocked;
  SignalAction action;
  stack_t stack;
  sys(SYS_rt_sigprocmask, SIG_BLOCK, 0, &blocked, sizeof blocked);
  sys(SYS_sigaltstack, 0, &stack);
  if (blocked & SIGSYS_BIT || stack.ss_sp != self.stack) return false;
  for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
    if (sys(SYS_rt_sigaction, signal, 0, &action, sizeof action.mask) < 0) continue;
    if (signal == SIGSYS && action.handler != on_system_call) return false;
    if (action.handler == SIG_DFL || action.handler == SIG_IGN || !(action.mask & SIGSYS_BIT)) continue;
    action.mask &= ~SIGSYS_BIT;
    sys(SYS_rt_sigaction, signal, &action, 0, sizeof action.mask);
  }
  return arm_thread();
}
