# frozen_string_literal: true

module Bindscope
  # A thread that sleeps in the user's code through a stop, as a watchdog does, sleeps that much longer. Ruby cannot
  # move the end of a sleep, so the thread waits out the rest where it is held, or else before its next line.
  module Sleepers
    # `lost` is how much Clock::Program had lost before, and `due` is its reading when the thread may go on.
    Sleeper = Struct.new(:hook, :lost, :due)
    TOO_LITTLE_TO_MATTER = Stopwatch::SECOND / 20

    @sleepers = {}.compare_by_identity

    class << self
      def note_all
        @sleepers.keys.reject(&:alive?).each { |thread| forget(thread) }
        Threads.all.each { |thread| note(thread) if !@sleepers.key?(thread) && asleep?(thread) }
      end

      # The calling thread has woken during a stop, and the block holds it until that ends.
      def woke
        thread = Thread.current
        sleeper = @sleepers[thread]
        return yield unless sleeper

        sleeper.due = Stopwatch.real - sleeper.lost
        yield
        sleep_on(sleeper)
        forget(thread)
      end

      def forget(thread)
        sleeper = @sleepers.delete(thread)
        sleeper&.hook&.disable
        sleeper&.due = 0
      end

      def forget_all = @sleepers.dup.each_key { |thread| forget(thread) }

      private

      def asleep?(thread)
        return false if thread.equal?(Thread.current) || !thread.stop?

        top, below = thread.backtrace_locations(0, 2)
        below && top.base_label.eql?("sleep") && UserCode.path?(below.absolute_path || below.path)
      end

      def note(thread)
        top, below = Frames.of(thread)
        return if !below&.iseq || Mutex === top.receiver

        notice_wakeups
        hook = TracePoint.new(:line, :return, :b_return) do |event|
          reach(thread, event) if Thread.current.equal?(thread)
        end
        @sleepers[thread] = Sleeper.new(hook, Clock::Program.lost)
        hook.enable(target: below.iseq)
      end

      # A thread that is woken on purpose is owed nothing.
      def notice_wakeups
        @notice_wakeups ||= %i[wakeup run].each do |name|
          Wrappers.wrap(name, Thread) do |call|
            Quiet.run { forget(call.receiver) }
            call.proceed
          end
        end
      end

      # Nor is one that an exception or `kill` has taken out of its sleep.
      def reach(thread, event)
        sleeper = @sleepers[thread]
        return unless sleeper && event.event.equal?(:line) && Clock::Program.lost - sleeper.lost > TOO_LITTLE_TO_MATTER

        sleeper.due = Stopwatch.real - sleeper.lost
        sleep_on(sleeper) unless Code.clause?(Frames.running_iseq)
      ensure
        HookListGuard.keep
        forget(thread)
      end

      def sleep_on(sleeper)
        until !World.wait_while_held && (left = sleeper.due - Clock::Program.now) <= 0
          Quiet.blocking { Kernel.sleep([left.to_i.fdiv(Stopwatch::SECOND), Stopwatch::SHORTEST_WAIT].max) }
        end
      end
    end

    Stop.on_enter { note_all }
    Agent.on_disconnect { forget_all }
  end
end
