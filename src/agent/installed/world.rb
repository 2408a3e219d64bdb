# frozen_string_literal: true

module Bindscope
  # Gives one thread at a time the channel and, for a stop, holds the others.
  #
  # Ruby cannot suspend a thread, so each one parks itself at its next event. A blocked thread is left where it is.
  module World
    Parked = Struct.new(:frames, :fiber)
    PASSES_TO_SETTLE = 3

    class << self
      def reset
        @hook&.disable
        @lock = Mutex.new
        @parked = {}.compare_by_identity
        @free = @before_evaluation = @gate = @hook = nil
      end

      # Runs the block with the channel to itself, unless another thread has it.
      def try_converse
        return unless @lock.try_lock

        begin
          Channel.current.write("!held")
          yield
        ensure
          @lock.unlock if @lock.owned?
          Channel.current.report_running
        end
        true
      end

      def stop(&block)
        # An evaluation may be waiting for a thread that it started, so that thread must not wait for the stop.
        return if running_freely?(Thread.current)

        HookListGuard.keep
        Quiet.uninterrupted do
          @gate ? park : Thread.pass until try_converse { HeldSignals.hold { hold_others(&block) } }
        end
        HeldSignals.deliver
      end

      def frames_of(thread)
        PASSES_TO_SETTLE.times { Thread.pass if "run".eql?(thread.status) && !@parked.key?(thread) }
        @parked[thread]&.frames || Frames.of(thread)
      end

      # nil for a thread that is blocked.
      def fiber_of(thread) = thread.equal?(Thread.current) ? Fiber.current : @parked[thread]&.fiber

      # Threads that the block starts are never held. Those that match run until it ends.
      def evaluating(matches)
        @before_evaluation = mark({}.compare_by_identity, Threads.all.reject(&matches))
        replace_gate(Thread::Queue.new) if @parked.any? { |thread, _| matches.call(thread) }
        yield
      ensure
        mark(@free, Threads.all.reject { |thread| @before_evaluation[thread] || matches.call(thread) }) if @free
        @before_evaluation = nil
      end

      private

      def mark(set, threads)
        threads.each_index { |index| set[threads[index]] = true }
        set
      end

      def held?(thread) = @gate && !running_freely?(thread)

      def running_freely?(thread)
        before = @before_evaluation
        @free&.key?(thread) || Threads.helper?(thread) || (before && !before[thread])
      end

      def hold_others
        @free = mark({}.compare_by_identity, [Thread.current])
        @gate = Thread::Queue.new
        # A hook on all code leaves it slower for good, so a program with one thread is spared it.
        (@hook = TracePoint.new(:line, :b_call, :c_return) { |event| reach(event) }).enable if Threads.all.length > 1
        yield
      ensure
        @hook&.disable
        @hook = nil
        replace_gate(nil)
        @free = nil
      end

      def replace_gate(gate)
        opened = @gate
        @gate = gate
        opened&.close
      end

      def reach(event)
        return unless held?(Thread.current)

        step = Stepper.current
        HookListGuard.keep
        Quiet.uninterrupted { park }
        # The thread was shown on this line, so a step that began meanwhile must not end on it.
        LineEvent.linger if event.event.equal?(:line) && !Stepper.current.equal?(step)
      end

      def park
        thread = Thread.current
        @parked[thread] = Parked.new(Frames.of_this_thread, Fiber.current)
        while (gate = @gate) && held?(thread)
          Quiet.wait { gate.pop }
        end
      ensure
        @parked.delete(thread)
      end
    end

    reset
  end
end
