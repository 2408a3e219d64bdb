# frozen_string_literal: true

module Bindscope
  # Ways to run the agent's code without the program taking part.
  module Quiet
    # Object covers the other two. But Ruby looks up a kill as an Integer, and calls Hash#default for a missing key.
    NO_INTERRUPTS = { Object => :never, Integer => :never, Cancelled => :never }.freeze

    class << self
      # Runs the block inside a hook, where the program's own hooks are off.
      def run(&block)
        ran = false
        result = nil
        thread = Thread.current
        hook = TracePoint.new(:call) do
          next if ran || !Thread.current.equal?(thread)

          ran = true
          result = block.call
        end
        hook.enable(target: method(:trigger)) { trigger }
        # No hook fires inside another, but then it is quiet already.
        ran ? result : block.call
      end

      # The event whose hook this thread is in, or nil.
      def event = CurrentEvent.kind

      # These events share their instruction with a line event, which comes after them.
      def opening? = event.then { |current| %i[call b_call class].any? { |name| name.equal?(current) } }

      # Under a fiber scheduler, a wait would run the program's other fibers.
      def blocking(&)
        Fiber.current_scheduler ? Fiber.new(blocking: true, &).resume : yield
      end

      # Thread#raise, Timeout and most signals take effect after the block.
      def uninterrupted(&) = Thread.handle_interrupt(NO_INTERRUPTS, &)

      # Waits in the block. What a signal handler raises meanwhile is put off until `uninterrupted` ends.
      def wait(&)
        blocking(&)
      rescue IOError, SystemCallError
        raise
      rescue Exception => e # rubocop:disable Lint/RescueException
        Thread.current.raise(e)
        retry
      end

      private

      def trigger = nil
    end
  end
end
