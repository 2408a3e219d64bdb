// In the past, the program's descriptors stay taken but lead nowhere. A database that has not changed can be read.
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include "recorder.h"

enum { LEAST_FENCE = 256, LAST_RESERVED = 63, OWN_DESCRIPTORS = 256 };
// A file's times may lag by a tick of the kernel's, which would hide a write just after the checkpoint.
static const Word TICK = 12 * MILLISECOND;

// Ruby's own, which it needs to work in a landing, and the files that are kept open.
Descriptors reserved, readable;
static Word changed_at[COUNT(readable.numbers)];

void note_reserved_descriptors(void) {
  reserved.count = 0;
  for (int descriptor = 0; descriptor <= LAST_RESERVED && reserved.count < (long)COUNT(reserved.numbers);
       descriptor++) {
    if (rb_reserved_fd_p(descriptor)) reserved.numbers[reserved.count++] = descriptor;
  }
}

static long table_size(void) {
  char status[2048];
  long file = sys(SYS_open, "/proc/self/status", O_RDONLY), length = sys(SYS_read, file, status, sizeof status - 1);
  sys(SYS_close, file);
  status[length < 0 ? 0 : length] = 0;
  const char *size = strstr(status, "FDSize:\t");
  if (!size) return 0;
  size += strlen("FDSize:\t");
  return parse_number(&size, 10);
}

static Word change_time(const struct stat *status) {
  return status->st_ctim.tv_sec * 1000000000ul + status->st_ctim.tv_nsec;
}

// The file is opened anew, so that it shares no lock or offset with the program's.
static bool keep_for_reading(long descriptor, Word now) {
  struct stat status;
  if (readable.count == COUNT(readable.numbers) || sys(SYS_fstat, descriptor, &status) < 0) return false;
  if (!S_ISREG(status.st_mode) || change_time(&status) + TICK > now) return false;
  char path[48];
  format(path, "/proc/self/fd/%d", descriptor);
  long file = sys(SYS_open, path, O_RDONLY | O_NONBLOCK);
  if (file < 0) return false;
  sys(SYS_dup2, file, descriptor);
  sys(SYS_close, file);
  changed_at[readable.count] = change_time(&status);
  readable.numbers[readable.count++] = descriptor;
  return true;
}

bool let_go_of_descriptors(void) {
  struct rlimit limit;
  long size = table_size();
  recorder.fence = size > LEAST_FENCE ? size : LEAST_FENCE;
  sys(SYS_getrlimit, RLIMIT_NOFILE, &limit);
  limit.rlim_cur = limit.rlim_max;
  if (!size || limit.rlim_max < (Word)recorder.fence + OWN_DESCRIPTORS || sys(SYS_setrlimit, RLIMIT_NOFILE, &limit) < 0)
    return false;

  Word now = nanoseconds(CLOCK_REALTIME);
  readable.count = 0;
  for (long descriptor = 0; descriptor < size; descriptor++) {
    long flags = sys(SYS_fcntl, descriptor, F_GETFL);
    bool is_kept = flags >= 0 && descriptor > 2 && (flags & O_ACCMODE) == O_RDWR && keep_for_reading(descriptor, now);
    if (flags >= 0 && !is_kept) sys(SYS_close, descriptor);
  }
  return true;
}

static void replace(long descriptor, long opened) {
  if (opened == descriptor) return;
  sys(SYS_dup2, opened, descriptor);
  sys(SYS_close, opened);
}

// A folder is always ready, and reading it fails, where /dev/null would pass for an empty file.
void lose_descriptor(long descriptor) {
  for (long index = 0; index < readable.count; index++) {
    if (readable.numbers[index] == descriptor) replace(descriptor, sys(SYS_open, "/", O_RDONLY));
  }
}

// In a copy. What it opens from now on lies above the fence.
void fill_descriptors(void) {
  long folder = sys(SYS_open, "/", O_RDONLY), taken;
  while ((taken = sys(SYS_dup, folder)) >= 0 && taken < recorder.fence) continue;
  sys(SYS_close, taken);
  for (long descriptor = 0; descriptor <= 2; descriptor++) replace(descriptor, sys(SYS_open, "/dev/null", O_RDWR));
  for (long index = 0; index < reserved.count; index++)
    replace(reserved.numbers[index], sys(SYS_eventfd2, 0, O_NONBLOCK));

  long unchanged = 0;
  for (long index = 0; index < readable.count; index++) {
    struct stat status;
    long descriptor = readable.numbers[index];
    if (sys(SYS_fstat, descriptor, &status) < 0 || change_time(&status) != changed_at[index]) continue;
    changed_at[unchanged] = changed_at[index];
    readable.numbers[unchanged++] = descriptor;
  }
  readable.count = unchanged;
}
