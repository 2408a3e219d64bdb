// A fork does not copy what is mapped shared, so a checkpoint does. SQLite takes a lock before it looks at its
// mappings, which is when a replay checks them. Any other is compared at each event, and a change is a barrier.
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include "recorder.h"

enum { MOST_MAPPINGS = 64, MOST_BYTES = 256 << 20, MOST_COMPARED_BYTES = 256 << 10, LINE_BYTES = 8192 };
// A database's header counts its changes, and so does that of its write-ahead log's index.
enum { DATABASE_HEADER = 96 };

static Mapping mappings[MOST_MAPPINGS];
static Word count, foreign_bytes, foreign_hash;

bool has_mappings(void) { return count > 0; }

Word mapped_bytes(void) {
  Word bytes = 0;
  for (Word index = 0; index < count; index++) bytes += mappings[index].length;
  return bytes;
}

// Reading past the end of a mapped file would be fatal, where this only falls short.
static long read_own(void *to, Word address, Word length) {
  return sys(SYS_process_vm_readv, sys(SYS_getpid), &((struct iovec){to, length}), 1,
             &((struct iovec){(void *)address, length}), 1, 0);
}

static Word hash_of(Word hash, Word address, Word length) {
  char page[PAGE];
  for (Word done = 0; done < length; done += PAGE) {
    long read = read_own(page, address + done, least(PAGE, length - done));
    hash = read > 0 ? mix_bytes(hash, page, read) : mix(hash, read);
  }
  return hash;
}

static Word hash_of_foreign(void) {
  Word hash = 0;
  for (Mapping *one = mappings; one < mappings + count; one++)
    if (!one->is_database) hash = hash_of(hash, one->start, one->length);
  return hash;
}

bool foreign_mappings_changed(void) {
  return foreign_bytes && (foreign_bytes > MOST_COMPARED_BYTES || hash_of_foreign() != foreign_hash);
}

Word database_versions(void) {
  Word hash = 0;
  for (Mapping *one = mappings; one < mappings + count; one++) {
    if (one->is_database && one->offset == 0) hash = hash_of(hash, one->start, DATABASE_HEADER);
  }
  return hash;
}

static bool is_database(Word start, const char *path) {
  static const char MAGIC[] = "SQLite format 3";
  char header[sizeof MAGIC];
  return strstr(path, "-shm") ||
         (read_own(header, start, sizeof header) == sizeof header && !memcmp(header, MAGIC, sizeof MAGIC));
}

// Takes a line of /proc/self/maps. The system's read-only files, such as its locales, do not change.
static bool note_mapping(const char *line) {
  Word start = parse_number(&line, 16), end = parse_number(&line, 16);
  bool is_writable = line[1] == 'w', is_shared = line[3] == 's';
  if (!is_shared || start == (Word)recorder.tape || (!is_writable && strstr(line, " /usr/"))) return true;
  if (count == MOST_MAPPINGS) return false;
  line += strlen("rw-s ");
  Word offset = parse_number(&line, 16), major = parse_number(&line, 16), minor = parse_number(&line, 16);
  Word inode = parse_number(&line, 10);
  Mapping *mapping = &mappings[count++];
  *mapping = (Mapping){start, end - start, offset, makedev(major, minor), inode, is_database(start, line)};
  if (!mapping->is_database) foreign_bytes += mapping->length;
  return true;
}

bool find_mappings(void) {
  char text[2 * LINE_BYTES + 1];
  long file = sys(SYS_open, "/proc/self/maps", O_RDONLY), held = 0, read;
  bool fits = file >= 0;
  count = foreign_bytes = 0;
  while (fits && (read = sys(SYS_read, file, text + held, 2 * LINE_BYTES - held)) > 0) {
    text[held + read] = 0;
    char *line = text;
    for (char *end; fits && (end = strchr(line, '\n')); line = end + 1) *end = 0, fits = note_mapping(line);
    memmove(text, line, held = text + held + read - line);
  }
  sys(SYS_close, file);
  if (foreign_bytes <= MOST_COMPARED_BYTES) foreign_hash = hash_of_foreign();
  return fits && mapped_bytes() <= MOST_BYTES;
}

bool copy_mappings(void) {
  for (Mapping *one = mappings; one < mappings + count; one++) {
    char *copy = map_private(one->length);
    if (!copy) return false;
    long read = read_own(copy, one->start, one->length);
    if (read < 0 && read != -EFAULT) return false;
    if (failed(sys(SYS_mremap, copy, one->length, one->length, MREMAP_MAYMOVE | MREMAP_FIXED, one->start)))
      return false;
  }
  return true;
}

bool is_mapped(Word address) {
  for (Mapping *one = mappings; one < mappings + count; one++)
    if (address - one->start < one->length) return true;
  return false;
}

// Only the inode is compared, since an overlay reports one device for a file and another for its mapping.
bool is_mapped_file(long descriptor, Mapping *found) {
  struct stat status;
  if (!count || sys(SYS_fstat, descriptor, &status) < 0 || !S_ISREG(status.st_mode)) return false;
  for (Mapping *one = mappings; one < mappings + count; one++)
    if (one->inode == status.st_ino) return *found = *one, true;
  return false;
}

// In a replay, a write to a file must show in the copies of its mappings.
void write_to_mappings(const Mapping *file, const char *bytes, Word length, Word offset) {
  for (Mapping *one = mappings; one < mappings + count; one++) {
    Word from = offset > one->offset ? offset : one->offset, to = least(offset + length, one->offset + one->length);
    if (one->inode == file->inode && from < to)
      copy_bytes((char *)one->start + from - one->offset, bytes + from - offset, to - from);
  }
}
