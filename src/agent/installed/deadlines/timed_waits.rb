# frozen_string_literal: true

module Bindscope
  # A single wait with a time limit, such as `thread.join(5)`, counts in C, where nothing can move its end. When one in
  # the user's code runs out during a stop, the user is told.
  module TimedWaits
    WAITS = { join: [Thread], pop: [Thread::Queue, Thread::SizedQueue], select: [Kernel, IO.singleton_class],
              wait_readable: [IO], wait_writable: [IO] }.freeze

    class << self
      # Takes the event at which a thread is about to be held.
      def check(event)
        return unless ran_out?(event)

        frame = Frames.of_this_thread.find { |other| other.iseq && !other.path.start_with?("<internal:") }
        tell(event.method_id, frame) if frame && UserCode.path?(Code.path(frame.iseq))
      end

      private

      def ran_out?(event)
        (event.event.equal?(:c_return) || event.event.equal?(:return)) && NilClass === event.return_value &&
          WAITS[event.method_id]&.any? { |owner| owner.equal?(event.defined_class) }
      end

      def tell(name, frame)
        place = "#{SafeText.line(File.basename(frame.path))}:#{frame.line}"
        Notice.once(place) do
          "The time limit of `#{name}` at #{place} ran out during this stop. Bindscope cannot hold that kind of limit."
        end
      end
    end
  end
end
