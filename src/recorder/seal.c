// The past never touches the present: the kernel holds a copy, and every thread that it starts, to this filter.
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include "recorder.h"

enum {
  CLONE3 = 435,
  FACCESSAT2 = 439,
  MEMORY_DEVICES = 1,
  NULL_DEVICE = 3,
  URANDOM_DEVICE = 9,
  ZERO_DEVICE = 5,
  RANDOM_DEVICE = 8
};
#define ALLOW SECCOMP_RET_ALLOW
#define FAIL(error) (SECCOMP_RET_ERRNO | (error))
#define PRETEND FAIL(0)
#define ARGUMENT(index) offsetof(struct seccomp_data, args[index])

static const short HARMLESS[] = {
    SYS_mmap,
    SYS_munmap,
    SYS_mremap,
    SYS_mprotect,
    SYS_madvise,
    SYS_brk,
    SYS_futex,
    SYS_set_robust_list,
    SYS_rseq,
    SYS_exit,
    SYS_exit_group,
    SYS_rt_sigaction,
    SYS_rt_sigprocmask,
    SYS_rt_sigreturn,
    SYS_sigaltstack,
    SYS_sched_yield,
    SYS_sched_getaffinity,
    SYS_poll,
    SYS_ppoll,
    SYS_select,
    SYS_pselect6,
    SYS_epoll_create1,
    SYS_epoll_ctl,
    SYS_epoll_wait,
    SYS_epoll_pwait,
    SYS_eventfd2,
    SYS_pipe2,
    SYS_dup,
    SYS_dup2,
    SYS_dup3,
    SYS_nanosleep,
    SYS_clock_nanosleep,
    SYS_restart_syscall,
    SYS_clock_gettime,
    SYS_clock_getres,
    SYS_gettimeofday,
    SYS_timer_create,
    SYS_timer_settime,
    SYS_setitimer,
    SYS_getrandom,
    SYS_getpid,
    SYS_getppid,
    SYS_gettid,
    SYS_getuid,
    SYS_geteuid,
    SYS_getgid,
    SYS_getegid,
    SYS_getgroups,
    SYS_getrusage,
    SYS_times,
    SYS_uname,
    SYS_sysinfo,
    SYS_umask,
    SYS_getcwd,
    SYS_chdir,
    SYS_stat,
    SYS_lstat,
    SYS_statx,
    SYS_statfs,
    SYS_access,
    SYS_faccessat,
    FACCESSAT2,
    SYS_readlink,
    SYS_readlinkat,
    SYS_wait4,
    SYS_fadvise64,
    SYS_getresuid,
    SYS_getresgid,
    SYS_timer_delete,
    SYS_fstatfs,
};
static const short CHANGE_FILES[] = {
    SYS_creat,   SYS_pwrite64, SYS_pwritev,   SYS_truncate,  SYS_ftruncate, SYS_fallocate, SYS_unlink,    SYS_unlinkat,
    SYS_rename,  SYS_renameat, SYS_renameat2, SYS_link,      SYS_linkat,    SYS_symlink,   SYS_symlinkat, SYS_mkdir,
    SYS_mkdirat, SYS_rmdir,    SYS_mknod,     SYS_mknodat,   SYS_chmod,     SYS_fchmod,    SYS_fchmodat,  SYS_chown,
    SYS_fchown,  SYS_lchown,   SYS_fchownat,  SYS_utimensat, SYS_fsync,     SYS_fdatasync,
};

static struct sock_filter program[1024], *end = program;

static void emit(uint16_t code, uint32_t value, uint8_t if_true, uint8_t if_false) {
  *end++ = (struct sock_filter){code, if_true, if_false, value};
}
static void load(uint32_t offset) { emit(BPF_LD | BPF_W | BPF_ABS, offset, 0, 0); }
static void decide(uint32_t verdict) { emit(BPF_RET | BPF_K, verdict, 0, 0); }

static void decide_if(uint16_t test, uint32_t value, uint32_t verdict) {
  emit(BPF_JMP | test | BPF_K, value, 0, 1);
  decide(verdict);
}

static void allow_any_of(const Descriptors *list) {
  for (long index = 0; index < list->count; index++) decide_if(BPF_JEQ, list->numbers[index], ALLOW);
}

// The statements test one word of one call, and `otherwise` holds if none decides.
#define FOR_CALL(number, word, otherwise, ...)     \
  do {                                             \
    struct sock_filter *test = end;                \
    emit(BPF_JMP | BPF_JEQ | BPF_K, number, 0, 0); \
    load(word);                                    \
    __VA_ARGS__;                                   \
    decide(otherwise);                             \
    test->jf = end - test - 1;                     \
  } while (0)

static void allow_own_descriptors(void) {
  decide_if(BPF_JGE, recorder.fence, ALLOW);
  allow_any_of(&reserved);
}

static void allow_standard_streams(void) { allow_any_of(&(Descriptors){{0, 1, 2}, 3}); }

static void guard_descriptors(void) {
  static const short WRITES[] = {SYS_write, SYS_writev}, READS[] = {SYS_read, SYS_readv, SYS_getdents64, SYS_lseek};
  static const short READS_IN_PLACE[] = {SYS_pread64, SYS_fstat, SYS_newfstatat};
  for (Word index = 0; index < COUNT(WRITES); index++) {
    FOR_CALL(WRITES[index], ARGUMENT(0), FAIL(EROFS), allow_own_descriptors(), allow_standard_streams());
  }
  for (Word index = 0; index < COUNT(READS); index++) {
    FOR_CALL(READS[index], ARGUMENT(0), FAIL(EIO), allow_own_descriptors(), allow_standard_streams());
  }
  for (Word index = 0; index < COUNT(READS_IN_PLACE); index++) {
    FOR_CALL(READS_IN_PLACE[index], ARGUMENT(0), FAIL(EIO), allow_own_descriptors(), allow_standard_streams(),
             allow_any_of(&readable));
  }
  FOR_CALL(SYS_close, ARGUMENT(0), PRETEND, allow_own_descriptors());
  // A lock on a file would hold up the live program.
  decide_if(BPF_JEQ, SYS_flock, PRETEND);
  FOR_CALL(SYS_fcntl, ARGUMENT(1), FAIL(EPERM), decide_if(BPF_JEQ, F_SETLK, PRETEND),
           decide_if(BPF_JEQ, F_SETLKW, PRETEND),
           allow_any_of(&(Descriptors){{F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_GETLK}, 7}));
  FOR_CALL(SYS_ioctl, ARGUMENT(1), FAIL(ENOTTY), decide_if(BPF_JEQ, FIONREAD, ALLOW));
}

// A filter cannot see a path, so this is called for it. To open a pipe or a terminal could take the program's input.
long open_for_reading(long folder, const char *path, long flags) {
  struct stat status;
  bool writes = flags & (O_ACCMODE | O_CREAT | O_TRUNC);
  long result = sys(SYS_newfstatat, folder, path, &status, 0), device = minor(status.st_rdev);
  if (result < 0) return writes ? -EROFS : result;
  bool is_inert = S_ISCHR(status.st_mode) && major(status.st_rdev) == MEMORY_DEVICES &&
                  (device == NULL_DEVICE || device == ZERO_DEVICE ||
                   (!writes && (device == RANDOM_DEVICE || device == URANDOM_DEVICE)));
  if (!is_inert && writes) return -EROFS;
  return is_inert || S_ISREG(status.st_mode) || S_ISDIR(status.st_mode) ? sys(SYS_openat, folder, path, flags) : -EPERM;
}

bool seal(void) {
  long pid = sys(SYS_getpid);
  load(offsetof(struct seccomp_data, arch));
  emit(BPF_JMP | BPF_JEQ | BPF_K, AUDIT_ARCH_X86_64, 1, 0);
  decide(FAIL(EPERM));
  load(offsetof(struct seccomp_data, nr));
  for (Word index = 0; index < COUNT(HARMLESS); index++) decide_if(BPF_JEQ, HARMLESS[index], ALLOW);
  for (Word index = 0; index < COUNT(CHANGE_FILES); index++) decide_if(BPF_JEQ, CHANGE_FILES[index], FAIL(EROFS));
  guard_descriptors();
  FOR_CALL(SYS_openat, offsetof(struct seccomp_data, instruction_pointer), SECCOMP_RET_TRAP,
           decide_if(BPF_JEQ, (Word)direct_return, ALLOW));
  FOR_CALL(SYS_open, offsetof(struct seccomp_data, instruction_pointer), FAIL(EPERM),
           decide_if(BPF_JEQ, (Word)direct_return, ALLOW));
  // libc falls back on clone, whose flags a filter can see.
  decide_if(BPF_JEQ, CLONE3, FAIL(ENOSYS));
  FOR_CALL(SYS_clone, ARGUMENT(0), FAIL(EPERM), decide_if(BPF_JSET, CLONE_THREAD, ALLOW));
  FOR_CALL(SYS_tgkill, ARGUMENT(0), FAIL(EPERM), decide_if(BPF_JEQ, pid, ALLOW));
  FOR_CALL(SYS_process_vm_readv, ARGUMENT(0), FAIL(EPERM), decide_if(BPF_JEQ, pid, ALLOW));
  FOR_CALL(SYS_prlimit64, ARGUMENT(0), FAIL(EPERM), decide_if(BPF_JEQ, 0, ALLOW));
  FOR_CALL(SYS_prctl, ARGUMENT(0), PRETEND, decide_if(BPF_JEQ, PR_SET_NAME, ALLOW));
  decide(FAIL(EPERM));

  struct sock_fprog filter = {end - program, program};
  return sys(SYS_prctl, PR_SET_NO_NEW_PRIVS, 1) == 0 &&
         sys(SYS_prctl, PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}
