# frozen_string_literal: true

module Bindscope
  # Raises an exception in the program at a set time. Timeout needs that, and has no thread to do it with here.
  module Alarms
    Alarm = Struct.new(:deadline, :error, :message, :evaluation_depth)
    LONGEST_WAIT = 86_400

    @pending = {}.compare_by_identity

    class << self
      def set(seconds, error, message)
        alarm = Alarm.new(now + seconds, error, message, Evaluations.depth)
        @pending[alarm] = true
        schedule
        alarm
      end

      def clear(alarm) = @pending.delete(alarm)

      def ring
        due = current.find { |alarm| alarm.deadline <= now }
        clear(due)
        schedule
        raise due.error, due.message, program_backtrace if due
      end

      def schedule
        return if @pending.empty?

        deadline = current.map(&:deadline).min
        Native.set_alarm(((deadline - now).clamp(0, LONGEST_WAIT) * 1000).ceil) if deadline
      end

      private

      # Time at a stop does not count towards the program's own timeouts.
      def now = (Evaluations.any? ? Stopwatch.real : Clock::Strict.now).fdiv(Stopwatch::SECOND)

      # The program's own timeout must not end an evaluation at a stop.
      def current = @pending.keys.select { |alarm| alarm.evaluation_depth.equal?(Evaluations.depth) }

      def program_backtrace = caller_locations.drop_while { |location| location.label.include?("Bindscope::") }
    end
  end
end
