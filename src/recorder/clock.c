// The clock and random bytes come from the vDSO, without a system call. Its functions are made to jump here, which
// works in a process that is already running, as preloading a library would not.
#include <elf.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/time.h>
#include "recorder.h"

// As the trap would do it, without the cost of a signal.
static long answer(long number, long *arguments) {
  if (self.trapping && recorder.mode == REPLAYING) return replay_call(number, arguments);
  bool is_recorded = self.trapping && recorder.mode == LIVE && is_recorded_thread();
  if (is_recorded && self.in_call) recorder.barrier = true;
  if (!is_recorded || recorder.barrier) return sys(number, arguments[0], arguments[1], arguments[2]);
  self.in_call = true;
  look_at_clock();
  long result = record_call(number, arguments);
  self.in_call = false;
  return result;
}

static long call(long number, long first, long second, long third) {
  long arguments[6] = {first, second, third};
  return on_own_stack(answer, number, (long)arguments, 0);
}

static long clock_time(long clock, struct timespec *time) { return call(SYS_clock_gettime, (int)clock, (long)time, 0); }
static long random_bytes(long buffer, long length, unsigned flags) {
  return call(SYS_getrandom, buffer, length, flags);
}

static long time_of_day(struct timeval *time, struct timezone *zone) {
  struct timespec now;
  clock_time(CLOCK_REALTIME, &now);
  if (time) *time = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
  if (zone) *zone = (struct timezone){0};
  return 0;
}

static long seconds(time_t *time) {
  struct timespec now;
  clock_time(CLOCK_REALTIME_COARSE, &now);
  if (time) *time = now.tv_sec;
  return now.tv_sec;
}

static const struct {
  const char *name;
  void *function;
} DIVERTED[] = {
    {"__vdso_clock_gettime", clock_time},
    {"__vdso_gettimeofday", time_of_day},
    {"__vdso_time", seconds},
    {"__vdso_getrandom", random_bytes},
};

// Functions begin at multiples of 16, so the jump fits even where one is shorter.
static bool divert(long memory, Word address, void *function) {
  struct __attribute__((packed)) {
    uint16_t load_rax;
    void *target;
    uint16_t jump_to_rax;
  } jump = {0xb848, function, 0xe0ff};
  return address % 16 == 0 && sys(SYS_pwrite64, memory, &jump, sizeof jump, address) == sizeof jump;
}

bool divert_clocks(void) {
  const char *vdso = (char *)getauxval(AT_SYSINFO_EHDR);
  if (!vdso) return true;
  const Elf64_Ehdr *header = (Elf64_Ehdr *)vdso;
  const Elf64_Shdr *sections = (Elf64_Shdr *)(vdso + header->e_shoff), *table = sections;
  while (table < sections + header->e_shnum && table->sh_type != SHT_DYNSYM) table++;
  if (table == sections + header->e_shnum) return false;

  const char *names = vdso + sections[table->sh_link].sh_offset;
  const Elf64_Sym *symbols = (Elf64_Sym *)(vdso + table->sh_offset);
  long memory = sys(SYS_open, "/proc/self/mem", O_RDWR | O_CLOEXEC);
  bool succeeded = memory >= 0;
  for (const Elf64_Sym *symbol = symbols; symbol < symbols + table->sh_size / sizeof *symbol; symbol++) {
    for (Word index = 0; succeeded && index < COUNT(DIVERTED); index++) {
      if (strcmp(names + symbol->st_name, DIVERTED[index].name) != 0) continue;
      succeeded = divert(memory, (Word)vdso + symbol->st_value, DIVERTED[index].function);
    }
  }
  sys(SYS_close, memory);
  return succeeded;
}
