// Stands between Ruby and a few functions of libc, by way of Ruby's table of imports.
#include <link.h>
#include <pthread.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>
#include "recorder.h"

typedef struct {
  const char *name;
  void *function, **slot;
} Import;

static bool holds_ruby(const struct dl_phdr_info *object) {
  for (const Elf64_Phdr *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum; part++) {
    if (part->p_type == PT_LOAD && (Word)rb_tracepoint_new - object->dlpi_addr - part->p_vaddr < part->p_memsz)
      return true;
  }
  return false;
}

static void replace_among(Word base, const Word *dynamic, const Elf64_Rela *first, Word bytes, Import *import) {
  for (const Elf64_Rela *entry = first; entry < first + bytes / sizeof *entry; entry++) {
    Word type = ELF64_R_TYPE(entry->r_info), slot = base + entry->r_offset;
    if (type != R_X86_64_JUMP_SLOT && type != R_X86_64_GLOB_DAT) continue;
    const Elf64_Sym *symbol = (Elf64_Sym *)dynamic[DT_SYMTAB] + ELF64_R_SYM(entry->r_info);
    if (strcmp((char *)dynamic[DT_STRTAB] + symbol->st_name, import->name) != 0) continue;
    if (sys(SYS_mprotect, slot & -PAGE, PAGE, PROT_READ | PROT_WRITE) < 0) continue;
    if (!import->slot) import->slot = (void **)slot;
    if (import->function) *(void **)slot = import->function;
  }
}

// Found once: a copy must not take the loader's lock, which a thread that it has lost may hold.
static Word ruby_base, ruby_dynamic[DT_NUM];

static int find_ruby(struct dl_phdr_info *object, size_t size, void *unused) {
  (void)size, (void)unused;
  if (!holds_ruby(object)) return 0;
  ruby_base = object->dlpi_addr;
  for (const Elf64_Phdr *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum; part++) {
    if (part->p_type != PT_DYNAMIC) continue;
    for (const Elf64_Dyn *entry = (Elf64_Dyn *)(ruby_base + part->p_vaddr); entry->d_tag != DT_NULL; entry++) {
      if (entry->d_tag < DT_NUM) ruby_dynamic[entry->d_tag] = entry->d_un.d_val;
    }
  }
  return 1;
}

static void **replace(const char *name, void *function) {
  Import import = {name, function, 0};
  replace_among(ruby_base, ruby_dynamic, (Elf64_Rela *)ruby_dynamic[DT_JMPREL], ruby_dynamic[DT_PLTRELSZ], &import);
  replace_among(ruby_base, ruby_dynamic, (Elf64_Rela *)ruby_dynamic[DT_RELA], ruby_dynamic[DT_RELASZ], &import);
  return import.slot;
}

// Where Ruby looks for the function, made writable, or null.
void **import_slot(const char *name) { return replace(name, 0); }

// No thread can take Ruby's lock and give it back without this. So when the recorded thread runs Ruby again, it knows.
static int lock_mutex(pthread_mutex_t *mutex) {
  if (!is_recorded_thread() && ruby_native_thread_p()) recorder.barrier = true;
  return pthread_mutex_lock(mutex);
}

// Output reaches Bindscope by a pipe, and is matched with these notes by its first bytes.
static void note_output(long descriptor, const struct iovec *parts, long count) {
  if (recorder.mode != LIVE || count < 1) return;
  Output output = {.position = self.running ? self.running : recorder.position, .descriptor = descriptor};
  for (long index = 0; index < count; index++) output.length += parts[index].iov_len;
  copy_bytes(output.start, parts->iov_base, output.start_length = least(parts->iov_len, sizeof output.start));
  static volatile bool busy;
  // It may be held by the code that a signal handler has interrupted, so nobody waits for it.
  if (__atomic_test_and_set(&busy, __ATOMIC_ACQUIRE)) return;
  recorder.tape->outputs[recorder.tape->count.outputs % KEPT_OUTPUTS] = output;
  __atomic_add_fetch(&recorder.tape->count.outputs, 1, __ATOMIC_RELEASE);
  __atomic_clear(&busy, __ATOMIC_RELEASE);
}

static ssize_t write_parts(int descriptor, const struct iovec *parts, int count) {
  if (descriptor == 1 || descriptor == 2) on_own_stack(note_output, descriptor, (long)parts, count);
  return writev(descriptor, parts, count);
}

// The kernel may give a signal to any thread, and Ruby's handler there writes to a pipe. The recorded thread can learn
// of the signal before that write or only after it, and can take a checkpoint in between.
static ssize_t write_bytes(int descriptor, void *bytes, size_t length) {
  if (descriptor == 1 || descriptor == 2)
    on_own_stack(note_output, descriptor, (long)&(struct iovec){bytes, length}, 1);
  if (is_recorded_thread()) return write(descriptor, bytes, length);
  recorder.barrier = true;
  ssize_t written = write(descriptor, bytes, length);
  recorder.barrier = true;
  return written;
}

// Rails asks all the time, and each trap costs a signal. A landing keeps its old pid, or ActiveRecord would drop its
// connections.
static pid_t recorded_pid(void) { return self.trapping || recorder.mode == LANDED ? recorder.pid : getpid(); }

bool watch_imports(void) {
  // Only glibc makes the table's addresses absolute.
  if (!dl_iterate_phdr(find_ruby, 0) || ruby_dynamic[DT_SYMTAB] < ruby_base) return false;
  return replace("getpid", recorded_pid) && replace("pthread_mutex_lock", lock_mutex) &&
         replace("write", write_bytes) && replace("writev", write_parts);
}

static int own_timer;

static int set_own_timer(timer_t lost, int flags, const struct itimerspec *time, struct itimerspec *before) {
  (void)lost;
  return sys(SYS_timer_settime, own_timer, flags, time, before);
}

// With its old pid, Ruby takes the timer that a fork loses for its own. libc must know the thread's new id to signal
// it.
void adopt_identity(void) {
  enum { THREAD_WORDS_TO_SEARCH = 256 };
  sys(SYS_timer_create, CLOCK_MONOTONIC, &((struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGVTALRM}),
      &own_timer);
  replace("timer_settime", set_own_timer);
  int *thread = (int *)pthread_self();
  for (int index = 0; index < THREAD_WORDS_TO_SEARCH; index++)
    if (thread[index] == recorder.tid) thread[index] = sys(SYS_gettid);
}
