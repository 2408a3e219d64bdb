# frozen_string_literal: true

module Bindscope
  # One control frame of the program. Rescue and ensure frames are listed like any other.
  #
  # A C frame has a label and a receiver, and nil for the rest. `path` is the file as it was loaded, `owner` the
  # module that defines the running method. A host may subclass this to work fields out when they are first read,
  # provided that the frame stays valid after its stack is gone.
  class Frame
    attr_reader :label, :path, :line, :iseq, :binding, :receiver, :owner

    def initialize(**fields)
      @label, @path, @line, @iseq, @binding, @receiver, @owner =
        fields.values_at(:label, :path, :line, :iseq, :binding, :receiver, :owner)
    end
  end
end
