// The tape: memory that the live process writes, and that its checkpoints and Bindscope read.
// src/main/engines/installed/history/tape.ts has the same layout.
#pragma once
#include <stdint.h>

typedef uint64_t Word;

enum {
  MOST_SITES = 1 << 20,
  SITE_BUCKETS = 1 << 16,
  KEPT_SEGMENTS = 1 << 16,
  KEPT_OUTPUTS = 1 << 17,
  KEPT_RAISES = 1 << 16
};

// One line event. `previous` and `caller` count positions back, to the line before it in its frame and to the line
// that the nearest recorded frame below is on. 0 means none. `check` is a hash of the frame's locals.
typedef struct {
  uint32_t site : 20, thread : 12, previous, caller;
  uint16_t depth, fiber;
  uint32_t check;
} Line;

// An instruction that has a line event. `code` tells one method or block from another.
typedef struct {
  Word instruction, code;
  uint32_t file, line, next_in_bucket, label_length;
  char label[96];
} Site;

typedef enum { NO_GAP, GAP_TOO_FAST, GAP_NO_FORK, GAP_SIGNALS, GAP_MAPPINGS } Gap;

// A stretch that begins with a checkpoint, or is a gap. Lines, returns and raises are its events, counted in `tick`.
// `first` is the first position in it, if it has any. `running` is the line that ran just before it, if that is known.
typedef struct {
  Word first, tick, journal, gap, running, touched_bytes, unused[2];
} Segment;

// A write to stdout or stderr, with its first bytes.
typedef struct {
  Word position;
  uint32_t length;
  uint8_t descriptor, start_length;
  char start[18];
} Output;

typedef struct {
  Word position, exception;
} Raise;

// The counts only grow. All but the sites are kept in rings, in which the newest replace the oldest.
typedef struct {
  volatile struct { Word lines, ticks, journal, segments, sites, outputs, raises, unused; } count;
  uint32_t buckets[SITE_BUCKETS];
  Segment segments[KEPT_SEGMENTS];
  Output outputs[KEPT_OUTPUTS];
  Raise raises[KEPT_RAISES];
  Site sites[MOST_SITES];
  // The journal follows these.
  Line lines[];
} Tape;

_Static_assert(sizeof(Line) == 20 && sizeof(Site) == 128 && sizeof(Segment) == 64 && sizeof(Output) == 32, "tape.ts");
