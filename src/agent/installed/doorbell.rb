# frozen_string_literal: true

module Bindscope
  # The signal by which the engine announces a message to a running program. A thread that waited for messages would
  # show in Thread.list, and would turn off Ruby's detection of deadlocks.
  module Doorbell
    NAME = "URG"
    NUMBER = Signal.list.fetch(NAME)

    class << self
      # The block tells whether there was a message. If not, the signal is the program's.
      def answer(&serve)
        @programs_handler = Signal.trap(NAME) do
          handler = @programs_handler
          handler.call(NUMBER) if !Quiet.run(&serve) && handler.respond_to?(:call)
        end
        Wrappers.wrap(:trap, Kernel, Kernel.singleton_class, Signal, Signal.singleton_class) do |call|
          signal = call.arguments.first
          next replace(call.arguments.fetch(1, call.block)) if HeldSignals.number_of(signal).equal?(NUMBER)

          call.proceed.tap { HeldSignals.trapped(signal) }
        end
      end

      private

      def replace(handler)
        earlier = @programs_handler
        @programs_handler = handler
        earlier
      end
    end
  end
end
