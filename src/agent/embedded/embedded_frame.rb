# frozen_string_literal: true

module Bindscope
  # A frame that also knows where it lies in the VM, which is how a step follows it.
  class EmbeddedFrame < Frame
    FIELD_COUNT = 7

    class << self
      def stack(limit = nil)
        fields = without_collection { Native.frames(limit) }
        Array.new(fields.length / FIELD_COUNT) { |index| new(fields[index * FIELD_COUNT, FIELD_COUNT]) }
      end

      def innermost = stack(1).first

      def without_collection
        was_disabled = GC.disable
        yield
      ensure
        GC.enable unless was_disabled
      end
    end

    # `position` is that of the line which the frame is on, or 0.
    attr_reader :address, :position

    def initialize(fields) # rubocop:disable Lint/MissingSuper
      @iseq, @binding, place, @receiver, @owner, @address, @position = fields
      @iseq ? @line = place : @label = place.name
    end

    def label = @label ||= iseq.label
    def path = iseq&.path
  end
end
