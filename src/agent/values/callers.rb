# frozen_string_literal: true

module Bindscope
  # The stack as the helpers count it: frames of Ruby code, from the one that called the helper outwards.
  module Callers
    class << self
      def frames
        live = Host.frames(Host.thread_id)
        place, = Evaluation.current if Stop.evaluating?
        boundary = place && live.rindex { |frame| frame.iseq&.path == Place::FILE }
        countable(boundary ? live[0..boundary] + below(place) : live)
      end

      def bindings = frames.map(&:binding)
      def here = frames.first

      def binding_at(depth)
        raise ArgumentError, "depth must be 0 or more, not #{depth.inspect}" unless Integer === depth && depth >= 0

        (frames[depth] || raise("No such frame, gone beyond end of stack!")).binding
      end

      private

      # Console input stands in for its frame, so its callers are that frame's.
      def below(place)
        return [] unless place.reference

        stack = Stop.current.frames(place.reference["thread"])
        stack.drop(Stack.owner_index(stack, place.reference["index"]) + 1)
      end

      # Which core methods are written in Ruby varies with the version, so they never count.
      def countable(frames)
        in_clause = false
        frames.select do |frame|
          counts = frame.iseq && !in_clause && !frame.iseq.path.start_with?("<internal:")
          in_clause = frame.iseq && Code.clause?(frame.iseq)
          counts
        end
      end
    end
  end
end
