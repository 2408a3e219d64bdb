// The recorder's state, and what its files offer each other. docs/recording.md says how the parts fit.
#pragma once
#include <sys/un.h>
#include "cruby.h"
#include "kernel.h"

#define EXPORTED __attribute__((visibility("default")))
#pragma GCC visibility push(hidden)

// A copy replays until it has landed.
typedef enum { OFF, LIVE, REPLAYING, LANDED } Mode;
typedef enum { NO_ERRAND, LAND, PROBE, WATCH, SCOUT } Errand;

// From the agent. The capacities are powers of two.
typedef struct {
  Word frame_size, line_capacity, journal_capacity;
  void (*run_errand)(long errand, long channel);
} Settings;

typedef struct {
  Settings settings;
  struct sockaddr_un address;
  Tape *tape;
  Mode mode;
  Word position, tick, journal_offset;
  // While the program is at a stop, or a probe runs Ruby of its own, nothing counts.
  bool paused;
  // Something has happened that a replay could not repeat, so the next event begins a segment.
  volatile bool barrier;
  // The number of segments so far. Only the thread that began the last one writes to the journal.
  volatile Word segments;
  // Every descriptor that the program has is below this.
  long fence;
  long pid, tid;
} Recorder;
extern Recorder recorder;

// threads.c
typedef struct {
  // The kernel reads this at each system call of the thread.
  volatile char trapping;
  bool in_call;
  uint16_t number;
  // The segment that it began last, and the line that it was running after its last event.
  Word segment, running;
  char *stack;
  // A line event that a stop has counted before its hook ran.
  Frame *counted_frame;
  Word counted_instruction;
} Thread;
extern THREAD_LOCAL Thread self;
bool prepare_threads(void), adopt_thread(void), arm_thread(void);
long on_own_stack(void *function, long, long, long);
static inline bool is_recorded_thread(void) { return self.segment == recorder.segments; }

// lines.c
void forget_lines(void), leave_frame(const Event *event);
bool note_line(Event *event, Word file);
Word running_position(const Context *context), last_position(const Context *context), caller_of(Word position);
Word depth_of(const Context *context, const Frame *frame);
Frame *frame_at(const Context *context, Word depth);
const Context *context_of(Word fiber);
Line *line_at(Word position);

// segments.c
void forget_segments(void), begin_segment(bool at_line, Word running, bool always), look_at_clock(void);
void lock_journal(void), unlock_journal(void);

// checkpoint.c
typedef enum { CHECKPOINT_TAKEN, CHECKPOINT_FAILED, MAPPINGS_TOO_LARGE, BINDSCOPE_GONE, IN_COPY } Forked;
Forked take_checkpoint(Word *cost);
bool leave_waypoint(void);
long connect_to_bindscope(const char *role, Word number, long descriptor);

// descriptors.c
bool let_go_of_descriptors(void);
void note_reserved_descriptors(void), fill_descriptors(void), lose_descriptor(long descriptor);
typedef struct {
  long numbers[32], count;
} Descriptors;
extern Descriptors reserved, readable;

// mappings.c
typedef struct {
  Word start, length, offset, device, inode;
  bool is_database;
} Mapping;
bool find_mappings(void), has_mappings(void), copy_mappings(void), foreign_mappings_changed(void);
Word mapped_bytes(void), database_versions(void);
bool is_mapped(Word address), is_mapped_file(long descriptor, Mapping *found);
void write_to_mappings(const Mapping *file, const char *bytes, Word count, Word offset);

// journal.c and trap.c
long record_call(long number, long *arguments), replay_call(long number, long *arguments);
bool can_trap(void);
void install_trap(void);

// clock.c and imports.c
bool divert_clocks(void), watch_imports(void);
void adopt_identity(void), **import_slot(const char *name);

// seal.c
bool seal(void);
long open_for_reading(long folder, const char *path, long flags);

// replay.c
typedef enum { FIELD, CONSTANT, ELEMENT, ENTRY, ITSELF, GLOBAL, LOCAL, COLUMN } VariableKind;
typedef struct {
  Word kind, holder, key, type, class, fiber, depth, code, born, died, ep, environment, offset;
} Variable;
typedef struct {
  Word id, errand, from, to, end_tick, end_journal, stride;
  Variable variable;
  char name[512];
} Order;
extern Order order;
extern bool disturbed;
void begin_replay(void), tell(const char *text);
Errand replayed_event(const Context *context, bool at_line, Word running);
_Noreturn void end_replay(void), depart(void);

// watch.c and variables.c
void begin_watch(void), watch(const Context *context, bool at_line, Word running), end_watch(void);
Word fingerprint(Word *cost), owner_of_variable(const Context *context);

#pragma GCC visibility pop
