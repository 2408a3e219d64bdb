# frozen_string_literal: true

module Bindscope
  # What both hosts' EventStacks share. A host supplies `code` and `describe`.
  module EventFrames
    # The Frame, or nil for one that is neither Ruby nor a C method.
    #
    # A Binding moves its frame's variables to the heap, which would leave the frame's running blocks pointing at the
    # old place. So the frames further in get theirs first.
    def frame(index)
      @frames ||= []
      return describe(index) if index > @frames.length && marks(index, 1).first.zero?

      @frames << describe(@frames.length) while @frames.length <= index
      @frames[index]
    end
  end
end
