#include <linux/futex.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <sys/times.h>
#include <sys/utsname.h>
#include "rules.h"

#define FILLS(argument, type) \
  { FIXED_SIZE, argument, sizeof(type) }
#define READS(argument) \
  { RESULT_SIZE, argument, 0 }
#define SIZED(argument) \
  { SIZE_BY_POINTER, argument, argument + 1 }
#define SETS \
  {DESCRIPTOR_SET, 1, 0}, {DESCRIPTOR_SET, 2, 0}, { DESCRIPTOR_SET, 3, 0 }
#define RULE(treatment, arguments, ...)   \
  {                                       \
    treatment, arguments, { __VA_ARGS__ } \
  }
#define PLAIN(arguments, ...) RULE(JOURNALLED, arguments, __VA_ARGS__)
enum { KERNEL_TERMIOS = 36, STATX_BYTES = 256, SET_MAPPING_NAME = 0x53564d41, FACCESSAT2 = 439 };

// clang-format off
static const Rule RULES[] = {
    [SYS_read] = PLAIN("npn", READS(1)), [SYS_pread64] = PLAIN("npnn", READS(1)),
    [SYS_getdents64] = PLAIN("npn", READS(1)), [SYS_readlink] = PLAIN("ppn", READS(1)),
    [SYS_readlinkat] = PLAIN("nppn", READS(2)), [SYS_getcwd] = PLAIN("pn", READS(0)), [SYS_write] = RULE(SENDS, "npn"),
    [SYS_pwrite64] = RULE(SENDS, "npnn"), [SYS_writev] = PLAIN("npn"), [SYS_open] = RULE(OPENS, "pn"),
    [SYS_openat] = RULE(OPENS, "npn"), [SYS_dup] = RULE(OPENS, "n"), [SYS_close] = PLAIN("n"),
    [SYS_pipe2] = PLAIN("pn", FILLS(0, int[2])), [SYS_lseek] = PLAIN("nnn"), [SYS_flock] = PLAIN("nn"),
    [SYS_stat] = PLAIN("pp", FILLS(1, struct stat)), [SYS_lstat] = PLAIN("pp", FILLS(1, struct stat)),
    [SYS_fstat] = PLAIN("np", FILLS(1, struct stat)), [SYS_newfstatat] = PLAIN("nppn", FILLS(2, struct stat)),
    [SYS_statx] = PLAIN("npnnp", FILLS(4, char[STATX_BYTES])), [SYS_access] = PLAIN("pn"),
    [SYS_faccessat] = PLAIN("npn"), [FACCESSAT2] = PLAIN("npnn"), [SYS_fsync] = PLAIN("n"),
    [SYS_fdatasync] = PLAIN("n"), [SYS_ftruncate] = PLAIN("nn"), [SYS_fadvise64] = PLAIN("nnnn"),
    [SYS_unlink] = PLAIN("p"), [SYS_unlinkat] = PLAIN("npn"), [SYS_rename] = PLAIN("pp"), [SYS_link] = PLAIN("pp"),
    [SYS_symlink] = PLAIN("pp"), [SYS_mkdir] = PLAIN("pn"), [SYS_rmdir] = PLAIN("p"), [SYS_utimensat] = PLAIN("nppn"),
    [SYS_chmod] = PLAIN("pn"), [SYS_fchmod] = PLAIN("nn"), [SYS_chown] = PLAIN("pnn"), [SYS_fchown] = PLAIN("nnn"),

    [SYS_socket] = RULE(OPENS, "nnn"), [SYS_socketpair] = PLAIN("nnnp", FILLS(3, int[2])), [SYS_connect] = PLAIN("npn"),
    [SYS_bind] = PLAIN("npn"), [SYS_listen] = PLAIN("nn"), [SYS_shutdown] = PLAIN("nn"),
    [SYS_accept] = RULE(OPENS, "npp", SIZED(1)), [SYS_accept4] = RULE(OPENS, "nppn", SIZED(1)),
    [SYS_getsockname] = PLAIN("npp", SIZED(1)), [SYS_getpeername] = PLAIN("npp", SIZED(1)),
    [SYS_getsockopt] = PLAIN("nnnpp", SIZED(3)), [SYS_setsockopt] = PLAIN("nnnpn"), [SYS_sendto] = RULE(SENDS, "npnn"),
    [SYS_sendmsg] = PLAIN("npn"), [SYS_recvfrom] = PLAIN("npnnpp", READS(1), SIZED(4)),

    // Timeouts are worked out from the clock, and may differ where a probe has skipped a reading.
    [SYS_poll] = PLAIN("pn-", {POLL_LIST, 0, 0}),
    [SYS_ppoll] = PLAIN("pnp", {POLL_LIST, 0, 0}, FILLS(2, struct timespec)),
    [SYS_select] = PLAIN("npppp", SETS, FILLS(4, struct timeval)),
    [SYS_pselect6] = PLAIN("npppp", SETS, FILLS(4, struct timespec)), [SYS_nanosleep] = PLAIN("p"),
    [SYS_clock_nanosleep] = PLAIN("nnp"), [SYS_sched_yield] = PLAIN(""),
    [SYS_timer_settime] = PLAIN("nnpp", FILLS(3, struct itimerspec)), [SYS_futex] = PLAIN("pn"),

    [SYS_getpid] = PLAIN(""), [SYS_getppid] = PLAIN(""), [SYS_gettid] = PLAIN(""), [SYS_getuid] = PLAIN(""),
    [SYS_geteuid] = PLAIN(""), [SYS_getgid] = PLAIN(""), [SYS_getegid] = PLAIN(""),
    [SYS_getrandom] = PLAIN("pnn", READS(0)), [SYS_uname] = PLAIN("p", FILLS(0, struct utsname)),
    [SYS_sysinfo] = PLAIN("p", FILLS(0, struct sysinfo)), [SYS_times] = PLAIN("p", FILLS(0, struct tms)),
    [SYS_getrusage] = PLAIN("np", FILLS(1, struct rusage)),
    [SYS_clock_gettime] = PLAIN("np", FILLS(1, struct timespec)),
    [SYS_clock_getres] = PLAIN("np", FILLS(1, struct timespec)),

    [SYS_mmap] = RULE(REPEATED, "pnnn"), [SYS_munmap] = RULE(REPEATED, "pn"), [SYS_mremap] = RULE(REPEATED, "pnnn"),
    [SYS_mprotect] = RULE(REPEATED, "pnn"), [SYS_madvise] = RULE(REPEATED, "pnn"), [SYS_brk] = RULE(REPEATED, "p"),
};
// clang-format on

static Rule rule_for_control(int request) {
  switch (request) {
    case TCGETS: return (Rule)PLAIN("nnp", FILLS(2, char[KERNEL_TERMIOS]));
    case TIOCGWINSZ: return (Rule)PLAIN("nnp", FILLS(2, struct winsize));
    case FIONREAD: return (Rule)PLAIN("nnp", FILLS(2, int));
    default: return (Rule){0};
  }
}

static Rule rule_for_fcntl(int command) {
  switch (command) {
    case F_DUPFD:
    case F_DUPFD_CLOEXEC: return (Rule)RULE(OPENS, "nnn");
    case F_GETFD:
    case F_GETFL: return (Rule)PLAIN("nn");
    case F_SETFD:
    case F_SETFL: return (Rule)PLAIN("nnn");
    case F_SETLK:
    case F_SETLKW: return (Rule)PLAIN("nnp");
    case F_GETLK: return (Rule)PLAIN("nnp", FILLS(2, struct flock));
    default: return (Rule){0};
  }
}

static bool is_usual(long number, const long *arguments) {
  int operation = arguments[1] & FUTEX_CMD_MASK, advice = arguments[2];
  switch (number) {
    case SYS_futex: return operation == FUTEX_WAIT || operation == FUTEX_WAIT_BITSET || operation == FUTEX_WAKE;
    // These would block signals while they wait.
    case SYS_ppoll: return !arguments[3];
    case SYS_pselect6: return !arguments[5] || !*(const Word *)arguments[5];
    case SYS_mmap: return (arguments[3] & (MAP_ANONYMOUS | MAP_TYPE)) == (MAP_ANONYMOUS | MAP_PRIVATE);
    case SYS_munmap:
    case SYS_mremap:
    case SYS_mprotect: return !is_mapped(arguments[0]);
    case SYS_madvise: return !is_mapped(arguments[0]) && (advice <= MADV_DONTNEED || advice == MADV_FREE);
    default: return true;
  }
}

Rule rule_for(long number, const long *arguments) {
  if (number == SYS_ioctl) return rule_for_control(arguments[1]);
  if (number == SYS_fcntl) return rule_for_fcntl(arguments[1]);
  if (number == SYS_prctl && arguments[0] == SET_MAPPING_NAME) return (Rule)RULE(INCIDENTAL, "n");
  // Up to 3.2, Ruby's threads share a timer, and whichever finds it armed disarms it.
  if (number == SYS_timer_settime && !arguments[3]) return (Rule)RULE(UNCOUNTED, "");
  if ((Word)number >= COUNT(RULES) || !is_usual(number, arguments)) return (Rule){0};
  Rule rule = RULES[number];
  if (number == SYS_clock_gettime && (int)arguments[0] == CLOCK_PROCESS_CPUTIME_ID) rule.treatment = INCIDENTAL;
  return rule;
}
