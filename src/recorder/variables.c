// Reads the ordered variable without allocating, which would move the replay's heap. Before what holds it was made,
// its address may hold anything, or not be mapped.
#include <string.h>
#include "recorder.h"

// As many as the agent's data breakpoints compare.
enum { MOST_CONTAINERS = 64, UNSET = 0x7ffffff2, CONTINUE = 0, STOP = 1 };

static Variable *const variable = &order.variable;
static void *unreadable[5], *unused_global[5], **rubys_malloc;
static volatile bool is_reading;
static struct {
  Word hash, cost, count;
  VALUE containers[MOST_CONTAINERS];
} sum;

static void on_fault(void) {
  if (!is_reading) depart();
  __builtin_longjmp(unreadable, 1);
}

void begin_watch(void) {
  handle_signal(SIGSEGV, on_fault);
  handle_signal(SIGBUS, on_fault);
  if (variable->kind == GLOBAL) rubys_malloc = import_slot("malloc");
}

static Word id_of(const char *name) { return rb_check_id_cstr(name, strlen(name), rb_utf8_encoding()); }

static VALUE field(VALUE holder, const char *name) {
  Word id = type_of(holder) ? id_of(name) : 0;
  return id && rb_ivar_defined(holder, id) ? rb_attr_get(holder, id) : UNSET;
}

static int match_key(VALUE key, VALUE value, Word found) {
  bool is_named = variable->kind == COLUMN && type_of(key) == T_STRING && text_of(key).length == strlen(order.name) &&
                  !memcmp(text_of(key).bytes, order.name, strlen(order.name));
  if (variable->kind == COLUMN ? !is_named : key != variable->key) return CONTINUE;
  *(VALUE *)found = value;
  return STOP;
}

static VALUE entry(VALUE hash) {
  VALUE found = UNSET;
  if (type_of(hash) == T_HASH) rb_hash_foreach(hash, match_key, (Word)&found);
  return found;
}

static VALUE either(VALUE one, VALUE other) { return one != UNSET ? one : other; }

// ActiveRecord makes an Attribute for a column, and casts its value, only when it has to.
static VALUE column(VALUE record) {
  VALUE set = field(record, "@attributes"), attribute = entry(field(set, "@attributes"));
  if (attribute != UNSET) return either(field(attribute, "@value"), field(attribute, "@value_before_type_cast"));
  return either(entry(field(set, "@casted_values")), entry(field(set, "@values")));
}

static bool is_environment_alive(void) {
  const Environment *environment = (Environment *)variable->environment;
  return environment && type_of((VALUE)environment) == T_IMEMO && (Word)environment->ep == variable->ep &&
         environment->iseq && environment->iseq[ISEQ_BODY] == variable->code;
}

// A local lives in its frame until a Proc or a Binding captures it, and on the heap from then on.
static VALUE local(void) {
  const Context *context = context_of(variable->fiber);
  const Frame *frame =
      recorder.position - variable->born < variable->died - variable->born ? frame_at(context, variable->depth) : 0;
  if (frame && frame >= context->frame && code_of(frame) == variable->code) {
    if (frame->ep[0] & ENV_ON_HEAP) variable->ep = (Word)frame->ep, variable->environment = frame->ep[1];
    return *(frame->ep - variable->offset);
  }
  return is_environment_alive() ? *((VALUE *)variable->ep - variable->offset) : UNSET;
}

static void refuse_allocation(void) { __builtin_longjmp(unused_global, 1); }

static __attribute__((noinline)) VALUE global_or_nil(void) {
  return __builtin_setjmp(unused_global) ? ruby_nil() : rb_gv_get(order.name);
}

// Ruby allocates a global at its first use, even a read, and has no way to ask whether that has been. So its malloc
// ends the read, before Ruby has changed anything.
static VALUE global(void) {
  VALUE *verbose = rb_ruby_verbose_ptr(), was = *verbose;
  void *usual_malloc = rubys_malloc ? *rubys_malloc : 0;
  *verbose = ruby_nil();
  if (rubys_malloc) *rubys_malloc = refuse_allocation;
  VALUE value = global_or_nil();
  if (rubys_malloc) *rubys_malloc = usual_malloc;
  *verbose = was;
  return value;
}

static VALUE element(VALUE holder, long index) {
  if (variable->type == T_ARRAY) return index < length_of(holder) ? rb_ary_entry(holder, index) : UNSET;
  return rb_struct_aref(holder, index * 2 + 1);
}

static VALUE constant(VALUE holder, Word id) {
  return id && rb_autoload_p(holder, id) == ruby_nil() && rb_const_defined_at(holder, id) ? rb_const_get_at(holder, id)
                                                                                          : UNSET;
}

static bool holder_exists(VALUE holder) {
  if ((Word)type_of(holder) != variable->type) return false;
  return !variable->type || rb_class_real(((VALUE *)holder)[1]) == variable->class;
}

static void add(Word word) { sum.cost++, sum.hash = mix(sum.hash, word); }

static void add_value(VALUE value) {
  int type = type_of(value);
  // A column is compared by what it holds, since saving a record copies its strings.
  if (variable->kind != COLUMN || type != T_STRING) add(value);
  if (sum.count == MOST_CONTAINERS || (type != T_STRING && type != T_ARRAY && type != T_HASH)) return;
  for (Word index = 0; index < sum.count; index++)
    if (sum.containers[index] == value) return;
  sum.containers[sum.count++] = value;
}

static int add_pair(VALUE key, VALUE value, Word unused) {
  (void)unused;
  add(key);
  add_value(value);
  return CONTINUE;
}

static void add_contents(VALUE container) {
  int type = type_of(container);
  add(type);
  if (type == T_HASH) rb_hash_foreach(container, add_pair, 0);
  for (long index = 0; type == T_ARRAY && index < length_of(container); index++)
    add_value(rb_ary_entry(container, index));
  if (type != T_STRING) return;
  Text text = text_of(container);
  sum.hash = mix_bytes(sum.hash, text.bytes, text.length), sum.cost += text.length / 8;
}

static __attribute__((noinline)) Word read_and_sum(void) {
  VALUE holder = variable->holder, value = holder;
  if (variable->kind != LOCAL && variable->kind != GLOBAL && !holder_exists(holder)) return 0;
  switch (variable->kind) {
    case FIELD: value = field(holder, order.name); break;
    case CONSTANT: value = constant(holder, id_of(order.name)); break;
    case ELEMENT: value = element(holder, variable->key); break;
    case ENTRY: value = entry(holder); break;
    case GLOBAL: value = global(); break;
    case COLUMN: value = column(holder); break;
    case LOCAL:
      if ((value = local()) == UNSET) return 0;
  }
  add_value(value);
  for (Word index = 0; index < sum.count; index++) add_contents(sum.containers[index]);
  return sum.hash >> 12 | 1;
}

// A number that changes when the value does, or the contents of the Arrays, Hashes and Strings in it. 0 if it is
// absent.
Word fingerprint(Word *cost) {
  sum.hash = sum.cost = sum.count = 0;
  is_reading = true;
  Word result = __builtin_setjmp(unreadable) ? 0 : read_and_sum();
  is_reading = false;
  *cost = sum.cost;
  return result;
}

// The line of the frame that a captured local belongs to, if that frame is running.
Word owner_of_variable(const Context *context) {
  if (variable->kind != LOCAL) return 0;
  Word position = running_position(context);
  // The frame may be the one that is returning.
  while (position && (Word)frame_at(context, line_at(position)->depth)->ep != variable->ep)
    position = caller_of(position);
  return position;
}
