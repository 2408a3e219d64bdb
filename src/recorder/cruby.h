// What the recorder knows of CRuby 3.1 to 3.4. It includes none of Ruby's headers, so that one binary serves them all.
#pragma once
#include <stdbool.h>
#include "tape.h"

typedef Word VALUE;

// The beginnings of rb_control_frame_t, rb_execution_context_t, rb_trace_arg_t and rb_env_t.
typedef struct {
  Word instruction;
  VALUE *sp;
  Word *iseq;
  VALUE self, *ep;
} Frame;
typedef struct {
  VALUE *stack;
  Word stack_size;
  Frame *frame;
  void *tag;
  volatile uint32_t interrupts, masked_interrupts;
} Context;
typedef struct {
  uint32_t kind;
  Context *context;
  Frame *frame;
  VALUE self, id, called_id, owner, data;
} Event;
typedef struct {
  Word flags, *iseq;
  VALUE *ep, *slots;
} Environment;

enum { EVENT_LINE = 0x1, EVENT_END = 0x4, EVENT_RETURN = 0x10, EVENT_RAISE = 0x80, EVENT_BLOCK_RETURN = 0x200 };
enum { INTERRUPT_TIMER = 0x1, INTERRUPT_RAISE_OR_KILL = 0x2, INTERRUPT_TRAP = 0x8 };
enum { ENV_OUTERMOST = 0x2, ENV_ON_HEAP = 0x4, FRAME_TYPE_MASK = 0x7fff0001, FRAME_CLAUSE = 0x78880001 };
enum { T_OBJECT = 1, T_CLASS, T_MODULE, T_STRING = 5, T_ARRAY = 7, T_HASH, T_STRUCT, T_IMEMO = 0x1a, T_MASK = 0x1f };
// An iseq's body, which compaction does not move, is its third word. A frame's last local lies three below its ep.
enum { ISEQ_BODY = 2, LAST_LOCAL = -3, EMBEDDING_FLAG = 1 << 13 };

extern const int ruby_api_version[3];
int ruby_native_thread_p(void), rb_reserved_fd_p(int), rb_const_defined_at(VALUE, Word);
Event *rb_tracearg_from_tracepoint(VALUE);
VALUE rb_tracearg_lineno(Event *), rb_tracepoint_new(VALUE, uint32_t, void (*)(VALUE, Word), Word);
VALUE rb_ary_push(VALUE, VALUE), rb_ary_entry(VALUE, long), rb_profile_frame_label(void *), *rb_ruby_verbose_ptr(void);
VALUE rb_attr_get(VALUE, Word), rb_ivar_defined(VALUE, Word), rb_const_get_at(VALUE, Word), rb_autoload_p(VALUE, Word);
VALUE rb_gv_get(const char *), rb_struct_size(VALUE), rb_struct_aref(VALUE, VALUE), rb_class_real(VALUE);
Word rb_check_id_cstr(const char *, long, void *);
void *rb_utf8_encoding(void), rb_hash_foreach(VALUE, int (*)(VALUE, VALUE, Word), Word);

typedef struct {
  const char *bytes;
  Word length;
} Text;

static inline int ruby_minor(void) { return ruby_api_version[1]; }
static inline VALUE ruby_nil(void) { return ruby_minor() == 1 ? 8 : 4; }
static inline int type_of(VALUE value) { return (value & 7) || value <= 8 ? 0 : *(Word *)value & T_MASK; }
static inline Word code_of(const Frame *frame) { return frame->iseq ? frame->iseq[ISEQ_BODY] : 0; }

static inline Text text_of(VALUE string) {
  const Word *words = (Word *)string;
  if (words[0] & EMBEDDING_FLAG) return (Text){(char *)words[3], words[2]};
  if (ruby_minor() == 1) return (Text){(char *)&words[2], (words[0] >> 14) & 31};
  return (Text){(char *)&words[3], words[2]};
}

static inline long length_of(VALUE array) {
  const Word *words = (Word *)array;
  return words[0] & EMBEDDING_FLAG ? (words[0] >> 15) & (ruby_minor() == 1 ? 3 : 127) : words[2];
}
