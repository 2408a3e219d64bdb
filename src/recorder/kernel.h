// The recorder runs inside signal handlers and bare forks, so it uses next to nothing of libc.
#pragma once
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include "tape.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define THREAD_LOCAL __thread __attribute__((tls_model("initial-exec")))
enum { MILLISECOND = 1000000, PAGE = 4096 };

// A system call that is never trapped. It returns a negative errno, and leaves `errno` alone.
#define sys(...) SYS_PADDED(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0)
#define SYS_PADDED(n, a, b, c, d, e, f, ...) direct(n, (long)(a), (long)(b), (long)(c), (long)(d), (long)(e), (long)(f))
#pragma GCC visibility push(hidden)
long direct(long number, long, long, long, long, long, long);
extern char direct_return[], signal_return[], direct_end[];
long switch_stack(long, long, long, void *function, char *stack_top);

typedef struct {
  void *handler;
  Word flags;
  void *restorer;
  Word mask;
} SignalAction;
void handle_signal(int number, void *handler);
void *map_private(Word bytes);
Word nanoseconds(clockid_t clock);

// Knows %s and %d, which takes a long. The text must fit.
long format(char *text, const char *pattern, ...);
Word parse_number(const char **text, unsigned base);
#pragma GCC visibility pop

static inline Word least(Word one, Word other) { return one < other ? one : other; }
static inline bool failed(long result) { return result < 0 && result > -PAGE; }

static inline void copy_bytes(void *to, const void *from, Word count) {
  __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
}

static inline Word mix(Word hash, Word word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15;
  return hash ^ (hash >> 29);
}

static inline Word mix_bytes(Word hash, const void *bytes, Word count) {
  typedef Word __attribute__((aligned(1), may_alias)) LooseWord;
  const unsigned char *at = bytes, *end = at + count;
  for (; at + 8 <= end; at += 8) hash = mix(hash, *(const LooseWord *)at);
  Word rest = count;
  for (; at < end; at++) rest = rest << 8 | *at;
  return mix(hash, rest);
}
