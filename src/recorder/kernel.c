#include <stdarg.h>
#include "kernel.h"

// switch_stack clears the scratch registers, since Ruby may later spill them where its collector looks.
__asm__(".text\n"
        ".globl direct, direct_return, signal_return, direct_end, switch_stack\n"
        ".hidden direct, direct_return, signal_return, direct_end, switch_stack\n"
        "direct: mov %rdi,%rax; mov %rsi,%rdi; mov %rdx,%rsi; mov %rcx,%rdx; mov %r8,%r10; mov %r9,%r8\n"
        "  mov 8(%rsp),%r9; syscall\n"
        "direct_return: ret\n"
        "signal_return: mov $15,%rax; syscall; nop\n"
        "direct_end:\n"
        "switch_stack: push %rbp; mov %rsp,%rbp; mov %r8,%rsp; call *%rcx; mov %rbp,%rsp; pop %rbp\n"
        "  xor %ecx,%ecx; xor %edx,%edx; xor %esi,%esi; xor %edi,%edi\n"
        "  xor %r8d,%r8d; xor %r9d,%r9d; xor %r10d,%r10d; xor %r11d,%r11d; ret\n");

void handle_signal(int number, void *handler) {
  enum { HAS_RESTORER = 0x04000000 };
  SignalAction action = {handler, SA_SIGINFO | SA_NODEFER | SA_ONSTACK | HAS_RESTORER, signal_return, 0};
  sys(SYS_rt_sigaction, number, &action, 0, sizeof action.mask);
}

void *map_private(Word bytes) {
  long address = sys(SYS_mmap, 0, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return failed(address) ? 0 : (void *)address;
}

Word nanoseconds(clockid_t clock) {
  struct timespec time;
  sys(SYS_clock_gettime, clock, &time);
  return time.tv_sec * 1000000000ul + time.tv_nsec;
}

static char *put_number(char *at, Word number) {
  if (number >= 10) at = put_number(at, number / 10);
  *at = '0' + number % 10;
  return at + 1;
}

long format(char *text, const char *pattern, ...) {
  va_list values;
  va_start(values, pattern);
  char *at = text;
  for (; *pattern; pattern++) {
    if (*pattern != '%')
      *at++ = *pattern;
    else if (*++pattern == 'd')
      at = put_number(at, va_arg(values, Word));
    else
      for (const char *part = va_arg(values, const char *); *part; part++) *at++ = *part;
  }
  va_end(values);
  *at = 0;
  return at - text;
}

// Also passes the character that ends the number.
Word parse_number(const char **text, unsigned base) {
  for (Word number = 0;;) {
    char next = *(*text)++;
    unsigned digit = next >= 'a' ? next - 'a' + 10 : next >= '0' && next <= '9' ? next - '0' : 99;
    if (digit >= base) return number;
    number = number * base + digit;
  }
}
