# frozen_string_literal: true

module Bindscope
  # Under a fiber scheduler, a wait in an evaluation would run the program's other fibers. So the stopped fiber blocks
  # instead, and may not hand over by itself. It stays the same fiber, which keeps its locals and its locks.
  module StayInFiber
    REFUSAL = "this would let the program's other fibers run, which are held during a stop"

    class << self
      def run(&)
        return yield unless Fiber.scheduler

        fiber = Fiber.current
        guard = TracePoint.new(:c_call) { |event| raise FiberError, REFUSAL if leaves?(event, fiber) }
        guard.enable(target_thread: Thread.current)
        Fiber.respond_to?(:blocking) ? Fiber.blocking(&) : Host.block_fiber(&)
      ensure
        guard&.disable
      end

      private

      def leaves?(event, fiber)
        name = event.method_id
        name.equal?(:transfer) || (name.equal?(:yield) && Fiber.equal?(event.self) && Fiber.current.equal?(fiber))
      end
    end
  end
end
