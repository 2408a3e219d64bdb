# frozen_string_literal: true

module Bindscope
  # Makes the timeout library count by Clock::Strict, and keeps it working for evaluations. Up to 0.2 (Ruby 3.1) each
  # timeout is a thread that sleeps. Later ones are requests to one thread, which reads the time from a constant.
  module Timeouts
    # A timer thread's stack is shallower than this.
    DEEP = 12

    # Takes the place of Timeout::GET_TIME, and goes on from its reading.
    module Reading
      def self.follow(earlier) = @ahead = earlier.call(Process::CLOCK_MONOTONIC) - seconds
      def self.call(_clock) = seconds + @ahead
      def self.seconds = Clock::Strict.now.fdiv(Stopwatch::SECOND)
    end

    # For each timer thread, how much Clock::Strict had lost at its last line.
    @lost = ObjectSpace::WeakMap.new
    @requests = []

    class << self
      def timer?(thread)
        places = thread.backtrace_locations(0, DEEP)
        places && places.length < DEEP && places.last&.path&.end_with?("/timeout.rb")
      end

      def pause
        timeout = Library.find(:Timeout)
        return unless timeout

        timers = Threads.all.select { |thread| timer?(thread) }
        timeout.const_defined?(:GET_TIME, false) ? replace_reading(timeout) : delay_threads(timeout, timers)
        # They now wait for the stop by themselves, and a held one could keep a lock that an evaluation needs.
        World.let_run(timers) if Stop.active?
      end

      # The timer's clock stands still, so the requests that are made in the block are left to `expire_requests`.
      def evaluating
        target = @reading && Library.code_of(Library.find(:Timeout, :Request), :initialize)
        return yield unless target

        hook = TracePoint.new(:return) { |event| note(event.self) }
        hook.enable(target:)
        yield
      ensure
        hook&.disable
        @requests = []
      end

      def expire_requests
        now = Stopwatch.real
        @requests.dup.each { |request, due| request.interrupt if due <= now && !request.done? }
      end

      private

      def note(request)
        seconds = request.deadline - Reading.call(nil)
        @requests << [request, Stopwatch.real + (seconds * Stopwatch::SECOND)]
      end

      def replace_reading(timeout)
        return if @reading || timeout.frozen?

        @reading = Reading.follow(timeout.const_get(:GET_TIME, false))
        Warnings.off { timeout.const_set(:GET_TIME, Reading) }
      end

      def delay_threads(timeout, timers)
        timers.each { |thread| @lost[thread] ||= Clock::Strict.lost }
        return if Library.hooked?(:timeout) || timeout.const_defined?(:Request, false)

        code = Library.code_of(timeout, :timeout)
        timer = code && Code.descendants(code).last
        Library.hook(:timeout, :line, timer) { catch_up(Thread.current) } if timer
      end

      # Before each line the thread waits out what was lost since the one before. An evaluation's thread loses nothing.
      def catch_up(thread)
        since = @lost[thread] || (Stop.active? ? :never : Clock::Strict.lost)
        return @lost[thread] = since if since.equal?(:never)

        Clock::Strict.wait_until(Stopwatch.real - since) if @lost.key?(thread)
        @lost[thread] = Clock::Strict.lost
      end
    end

    Clock.on_pause { pause }
  end
end
