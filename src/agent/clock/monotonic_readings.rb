# frozen_string_literal: true

module Bindscope
  # From the first stop on, `Process.clock_gettime(CLOCK_MONOTONIC)` reads Clock::Program. Pools, servers and
  # schedulers all count their deadlines by it. A run that never stops keeps Ruby's own method.
  module MonotonicReadings
    MONOTONIC = Process::CLOCK_MONOTONIC
    # Nanoseconds in each. Dividing by a Float gives one.
    UNITS = { nil => 1e9, float_second: 1e9, float_millisecond: 1e6, float_microsecond: 1e3,
              second: 1_000_000_000, millisecond: 1_000_000, microsecond: 1000, nanosecond: 1 }.freeze

    # Holds the method that takes the place of Ruby's.
    module Body
      def clock_gettime(clock, unit = :float_second) = MonotonicReadings.read(clock, unit)
    end

    class << self
      def read(clock, unit)
        scale = (MONOTONIC.equal?(clock) || :CLOCK_MONOTONIC.equal?(clock)) && UNITS.fetch(unit, nil)
        scale ? (Clock::Program.now + @skipped) / scale : Process.clock_gettime(clock, unit)
      end

      # A stub stays. Timecop keeps Ruby's method under another name, which is replaced instead.
      def take_over
        owner = Process.singleton_class
        return if @skipped || owner.frozen?

        names = owner.instance_methods(false).select { |name| rubys_own?(owner.instance_method(name)) }
        return if names.empty?

        @skipped = Stopwatch.real - Clock::Program.now
        Warnings.off { names.each { |name| owner.define_method(name, Body.instance_method(:clock_gettime)) } }
      end

      private

      def rubys_own?(method) = method.original_name.equal?(:clock_gettime) && !method.source_location
    end
  end
end
