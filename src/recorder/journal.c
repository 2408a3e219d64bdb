// What the outside answered to each system call, in order. A replay checks each call against it.
#include <linux/futex.h>
#include <poll.h>
#include "rules.h"

// An entry is this, then the bytes of each answer, and for a write to a mapped file the Mapping.
typedef struct {
  uint16_t number;
  uint8_t treatment, reaches_mapping;
  uint32_t numbers_check, exact_check, lengths[4], pointed_size;
  long result;
} Entry;

enum { CHECKED_SENT_BYTES = 256, ENTRIES_THAT_FIT = 8 };

// Writes to the journal in the live process, and reads from it in a copy.
static void exchange(void *bytes, Word length) {
  Word capacity = recorder.settings.journal_capacity;
  char *ring = (char *)&recorder.tape->lines[recorder.settings.line_capacity];
  while (length > 0) {
    Word at = recorder.journal_offset & (capacity - 1), part = least(length, capacity - at);
    if (recorder.mode == LIVE)
      copy_bytes(ring + at, bytes, part);
    else
      copy_bytes(bytes, ring + at, part);
    recorder.journal_offset += part, bytes = (char *)bytes + part, length -= part;
  }
}

static void exchange_answers(Entry *entry, const Rule *rule, const long *arguments) {
  for (Word index = 0; index < COUNT(rule->answers); index++) {
    const Answer *answer = &rule->answers[index];
    exchange((void *)arguments[answer->argument], entry->lengths[index]);
    bool has_size = answer->extent == SIZE_BY_POINTER && arguments[answer->argument] && entry->result >= 0;
    if (has_size) *(uint32_t *)arguments[answer->size] = entry->pointed_size;
  }
}

static Entry entry_for(long number, const Rule *rule, const long *arguments, long result) {
  Word numbers = 0, exact = recorder.position;
  for (int index = 0; rule->arguments[index]; index++) {
    if (rule->arguments[index] == 'n') numbers = mix(numbers, (uint32_t)arguments[index]);
    if (rule->arguments[index] == 'p') numbers = mix(numbers, !arguments[index]), exact = mix(exact, arguments[index]);
  }
  if (rule->treatment == SENDS && result > 0)
    exact = mix_bytes(exact, (void *)arguments[1], least(result, CHECKED_SENT_BYTES));
  if (number == SYS_fcntl && (int)arguments[1] == F_SETLK) exact = mix(exact, database_versions());
  return (Entry){
      .number = number, .treatment = rule->treatment, .numbers_check = numbers, .exact_check = exact, .result = result};
}

static Word length_of_answer(const Answer *answer, const long *arguments, Entry *entry, Word room) {
  if (entry->result < 0 || !arguments[answer->argument]) return 0;
  switch (answer->extent) {
    case FIXED_SIZE: return answer->size;
    case RESULT_SIZE: return least(entry->result, arguments[answer->argument + 1]);
    case SIZE_BY_POINTER: return least(entry->pointed_size = *(uint32_t *)arguments[answer->size], room);
    case POLL_LIST: return arguments[1] * sizeof(struct pollfd);
    case DESCRIPTOR_SET: return ((int)arguments[0] + 63) / 64 * 8;
    default: return 0;
  }
}

static Word room_for_sized_answer(const Rule *rule, const long *arguments) {
  for (const Answer *answer = rule->answers; answer < rule->answers + COUNT(rule->answers); answer++) {
    if (answer->extent == SIZE_BY_POINTER && arguments[answer->size]) return *(uint32_t *)arguments[answer->size];
  }
  return 0;
}

// A futex that woke a thread, or that one woke, means that another thread has had a part.
static bool can_be_replayed(long number, const Rule *rule, const long *arguments, long result) {
  if (number == SYS_futex) return result == ((arguments[1] & FUTEX_CMD_MASK) == FUTEX_WAKE ? 0 : -ETIMEDOUT);
  if (rule->treatment == UNCOUNTED) return false;
  return result != -EINTR && !(rule->treatment == OPENS && result >= recorder.fence);
}

static long perform(long number, const long *arguments) {
  return direct(number, arguments[0], arguments[1], arguments[2], arguments[3], arguments[4], arguments[5]);
}

long record_call(long number, long *arguments) {
  Rule rule = rule_for(number, arguments);
  Word room = room_for_sized_answer(&rule, arguments), size = 0;
  long result = perform(number, arguments);
  if (recorder.barrier || !is_recorded_thread() || (rule.treatment == UNCOUNTED && result == 0)) return result;

  Entry entry = entry_for(number, &rule, arguments, result);
  for (Word index = 0; index < COUNT(rule.answers); index++) {
    size += entry.lengths[index] = length_of_answer(&rule.answers[index], arguments, &entry, room);
  }
  Mapping file;
  bool changes_file = number == SYS_pwrite64 || number == SYS_write || number == SYS_writev || number == SYS_ftruncate;
  entry.reaches_mapping = changes_file && result >= 0 && is_mapped_file(arguments[0], &file);
  bool fits = size < recorder.settings.journal_capacity / ENTRIES_THAT_FIT &&
              (!entry.reaches_mapping || number == SYS_pwrite64);

  lock_journal();
  if (is_recorded_thread() && !(fits && can_be_replayed(number, &rule, arguments, result))) recorder.barrier = true;
  if (is_recorded_thread() && !recorder.barrier) {
    exchange(&entry, sizeof entry);
    exchange_answers(&entry, &rule, arguments);
    if (entry.reaches_mapping) exchange(&file, sizeof file);
    recorder.tape->count.journal = recorder.journal_offset;
  }
  unlock_journal();
  return result;
}

static bool depends_on_heap(Treatment treatment) { return treatment == REPEATED || treatment == INCIDENTAL; }

static Entry next_entry(void) {
  for (Entry entry;;) {
    if (recorder.journal_offset >= order.end_journal) end_replay();
    exchange(&entry, sizeof entry);
    if (!disturbed || !depends_on_heap(entry.treatment)) return entry;
    recorder.journal_offset += entry.lengths[0];
  }
}

long replay_call(long number, long *arguments) {
  Rule rule = rule_for(number, arguments);
  if (rule.treatment == UNCOUNTED) return 0;
  if (disturbed && depends_on_heap(rule.treatment)) return perform(number, arguments);
  Entry entry = next_entry();
  if (rule.treatment == BARRIER || entry.number != number) depart();
  Entry own = entry_for(number, &rule, arguments, 0);
  if (own.numbers_check != entry.numbers_check) depart();
  if (!disturbed && entry_for(number, &rule, arguments, entry.result).exact_check != entry.exact_check) depart();

  if (rule.treatment == REPEATED) {
    if (number == SYS_mmap && !arguments[0] && !failed(entry.result)) arguments[0] = entry.result;
    if (perform(number, arguments) != entry.result) depart();
  }
  exchange_answers(&entry, &rule, arguments);
  if (number == SYS_close) lose_descriptor((int)arguments[0]);
  if (entry.reaches_mapping) {
    Mapping file;
    exchange(&file, sizeof file);
    write_to_mappings(&file, (char *)arguments[1], entry.result, arguments[3]);
  }
  return entry.result;
}
