# frozen_string_literal: true

module Bindscope
  # Net::HTTP and its kin wait for the socket in a loop, and raise when one wait runs out. A wait that a stop has
  # eaten into is made again: that is a system test's request, while the stop is in the app.
  module NetTimeouts
    WAITS = %i[rbuf_fill write0].freeze

    # Holds the method that Net::BufferedIO gets.
    module Body
      def raise(*arguments, **options)
        error = arguments.first
        return if NetTimeouts.excused?(self, error)

        error.set_backtrace(Kernel.caller) if Exception === error && !error.backtrace
        Kernel.raise(*arguments, **options)
      end
    end

    # For each connection, how much Clock::Strict had lost when its wait began.
    @lost = ObjectSpace::WeakMap.new

    class << self
      def pause
        reader = !Library.hooked?(WAITS.first) && Library.find(:Net, :BufferedIO)
        return if !reader || reader.frozen? || !WAITS.all? { |name| Library.code_of(reader, name) }

        @lost_at_first = Clock::Strict.lost
        WAITS.each { |name| Library.hook(name, :call, Library.code_of(reader, name)) { |call| begin_wait(call.self) } }
        Wrappers.redefine(reader, :raise, Body.instance_method(:raise))
      end

      def excused?(connection, error)
        return false unless Wrappers.main_ractor? && Library.hooked?(WAITS.first) && !Stop.evaluating?
        return false unless %i[ReadTimeout WriteTimeout].any? { |name| Library.find(:Net, name)&.===(error) }

        (@lost[connection] || @lost_at_first) < begin_wait(connection)
      end

      private

      def begin_wait(connection) = @lost[connection] = Clock::Strict.lost
    end

    Clock.on_pause { pause }
  end
end
