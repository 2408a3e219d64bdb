# frozen_string_literal: true

module Bindscope
  # Keeps the program's signal handlers from running during a stop. Thread.handle_interrupt holds back neither them
  # nor the Interrupt that Ctrl+C raises.
  module HeldSignals
    TRAP = Signal.method(:trap)
    NUMBERS = Signal.list.freeze
    # Without a handler, Ruby raises SignalException for these.
    RAISING = NUMBERS.values_at("HUP", "QUIT", "ALRM", "TERM", "USR1", "USR2").freeze

    @handled = { NUMBERS["INT"] => true }
    @arrived = []
    @note = proc { |number| @arrived << number }
    # `trap` asks whether its handler is a String, which would reach a patched Object.
    Builtin.shield(@note)

    class << self
      # `signal` is as `trap` takes it.
      def number_of(signal) = Integer === signal ? signal : NUMBERS[signal.to_s.delete_prefix("SIG")]

      def trapped(signal)
        number = number_of(signal)
        @handled[number] = true if number&.positive?
      end

      def hold
        handlers = @handled.keys.to_h { |number| [number, TRAP.call(number, @note)] }
        yield
      ensure
        handlers&.each_pair do |number, handler|
          # An evaluation may have set another.
          current = TRAP.call(number, handler)
          TRAP.call(number, current) unless current.equal?(@note)
        end
      end

      def deliver
        Process.kill(@arrived.shift, Process.pid) until @arrived.empty?
      end

      # A copy of the past inherits the signals that Ruby had yet to handle. Their handlers ran later.
      def ignore_for_good
        [*@handled.keys, *RAISING, Doorbell::NUMBER].each { |number| TRAP.call(number, "IGNORE") }
        @handled.clear
        @arrived.clear
      end
    end
  end
end
