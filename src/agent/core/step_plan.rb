# frozen_string_literal: true

module Bindscope
  # Where a step ends: at the first line event in a file that `Stepping.stops_in?`, in the given thread and its
  # current fiber, that meets any condition. Indices are into `frames`, the stack at the stop. When the fiber ends
  # first, any line of the thread will do.
  #
  # anywhere::     Any line.
  # from_index::   A line of a frame that is now at this index or further out, or of a rescue or ensure clause
  #                that such a frame enters. A later call that merely reaches the same depth does not count.
  # entering::     A line in a new invocation of one of these iseqs, however deep. Not of their nested blocks.
  # repeating::    [iseq, index]: as `entering`, but only once the frame at that index has ended.
  StepPlan = Struct.new(:thread_id, :frames, :anywhere, :from_index, :entering, :repeating, keyword_init: true)
end
