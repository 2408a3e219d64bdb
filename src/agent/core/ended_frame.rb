# frozen_string_literal: true

module Bindscope
  # A frame of which only a line of a backtrace is left.
  class EndedFrame < Frame
    attr_reader :file

    def initialize(place)
      super(label: place.label, path: place.path, line: place.lineno)
      @file = place.absolute_path || place.path
    end
  end
end
