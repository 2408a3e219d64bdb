# frozen_string_literal: true

module Bindscope
  # Where a step ends: at the first line event in user code, in this thread and fiber, that meets any condition.
  # Indices are into `frames`, the stack at the stop. When the fiber ends first, any line of the thread will do.
  #
  # anywhere::     Any line.
  # from_index::   A line of a frame that is now at this index or further out, or of a rescue or ensure clause
  #                that such a frame enters. A later call that merely reaches the same depth does not count.
  # entering::     A line in a new invocation of one of these iseqs, however deep. Not of their nested blocks.
  # repeating::    [iseq, index]: as `entering`, but only once the frame at that index has ended.
  # skipped_line:: [index, line]: that frame's events on this line never count, as it holds several statements.
  StepPlan = Struct.new(:frames, :anywhere, :from_index, :entering, :repeating, :skipped_line, keyword_init: true)
end
