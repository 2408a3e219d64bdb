// Passes over the control frames that plain_frames.rb has noted. It needs no header and no library.
typedef __UINTPTR_TYPE__ word;

// As plain_frames.rb has it.
enum { SLOTS = 4096 };

// How many of `count` frames, from `frame` outwards, stand at a noted place. A frame's first word is its `pc`, or 0 in C.
word bindscope_count_plain(const word *noted, const char *frame, word frame_size, word count) {
  for (word at = 0; at < count; at++, frame += frame_size) {
    word pc = *(const word *)frame;
    if (pc != 0 && noted[pc / sizeof(word) % SLOTS] != pc) return at;
  }
  return count;
}
