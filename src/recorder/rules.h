// Which system calls the journal can hold, and where each puts its answer. Any other is a barrier.
#pragma once
#include "recorder.h"

typedef enum {
  NOTHING,
  FIXED_SIZE,
  // As many bytes as the result says, and at most as many as the next argument.
  RESULT_SIZE,
  // As many bytes as the int says that the argument `size` points to, which is written too.
  SIZE_BY_POINTER,
  POLL_LIST,
  DESCRIPTOR_SET,
} Extent;
typedef struct {
  uint8_t extent, argument;
  uint16_t size;
} Answer;

typedef enum {
  BARRIER,
  JOURNALLED,
  // Its result is a new descriptor.
  OPENS,
  // It sends the bytes of its second argument, which a replay must match.
  SENDS,
  // It shapes the address space, so a replay makes it too.
  REPEATED,
  // The collector makes it, so a probe may make it at other times than the run did.
  INCIDENTAL,
  // Other threads and signal handlers decide whether it is made, so the journal leaves it out and a replay answers 0.
  UNCOUNTED,
} Treatment;

// `arguments` has a letter for each: n for a number, p for a pointer, and - for one that may hold anything.
typedef struct {
  Treatment treatment;
  const char *arguments;
  Answer answers[4];
} Rule;

__attribute__((visibility("hidden"))) Rule rule_for(long number, const long *arguments);
