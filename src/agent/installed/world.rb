# frozen_string_literal: true

module Bindscope
  # Gives one thread at a time the channel and, for a stop, holds the others.
  #
  # Ruby cannot suspend a thread, so each one parks itself at its next event. A blocked thread is left where it is.
  module World
    # `after` is the C method from which it has just returned a value. `stopping` marks one that wants a stop.
    Parked = Struct.new(:frames, :fiber, :since, :after, :stopping)
    PASSES_TO_SETTLE = 3
    SECONDS_BETWEEN_LOOKS = 0.005
    # From Ruby 3.2, `Queue#pop` is written in Ruby, and its return is the only event that it has.
    EVENTS = %i[line b_call c_return return].freeze

    class << self
      # `free_events` counts the events of threads that are not held.
      attr_reader :free_events

      def reset
        @hook&.disable
        @lock = Mutex.new
        @parked = {}.compare_by_identity
        @free_events = 0
        @free = @before_evaluation = @gate = @hook = @released = @passing = nil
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
        return if free?(Thread.current)

        HookListGuard.keep
        Quiet.uninterrupted do
          until try_converse { HeldSignals.hold { hold_others(&block) } }
            break Release.passed if @gate && passing?

            @gate ? park(stopping: true) { !passing? } : Thread.pass
          end
        end
        HeldSignals.deliver unless @gate
      end

      def frames_of(thread)
        PASSES_TO_SETTLE.times { Thread.pass if "run".eql?(thread.status) && !@parked.key?(thread) }
        @parked[thread]&.frames || Frames.of(thread)
      end

      # nil for a thread that is blocked.
      def fiber_of(thread) = thread.equal?(Thread.current) ? Fiber.current : @parked[thread]&.fiber
      def parked = @parked.values

      # True for the thread that stopped, and for those that run on through the stop.
      def free?(thread)
        before = @before_evaluation
        @free&.key?(thread) || Threads.helper?(thread) || (before && !before[thread])
      end

      def let_run(threads)
        mark(@free, threads)
        replace_gate(Thread::Queue.new) if threads.any? { |thread| @parked.key?(thread) }
      end

      # For a thread that is inside a hook, where it has no events. Tells whether it had to wait.
      def wait_while_held = held?(Thread.current) && Quiet.uninterrupted { park { !@released } }

      def wait_for_end_of_stop = (Quiet.uninterrupted { park { true } } if @gate && !free?(Thread.current))

      # Threads that the block starts are never held, unless it starts them after `release`.
      def evaluating
        @before_evaluation = mark({}.compare_by_identity, Threads.all)
        yield
      ensure
        keep_new_threads_free
        @released = @passing = nil
      end

      # Lets the held threads run until the evaluation ends. One that reaches a stop waits there.
      def release
        keep_new_threads_free
        @released = true
        replace_gate(Thread::Queue.new)
      end

      # Lets threads pass their stops until the evaluation ends, unless they have waited there since before `moment`.
      def pass_stops(moment)
        @passing = moment
        replace_gate(Thread::Queue.new)
      end

      private

      def mark(set, threads)
        threads.each_index { |index| set[threads[index]] = true } if set
        set
      end

      def keep_new_threads_free
        before = @before_evaluation
        mark(@free, Threads.all.reject { |thread| before[thread] }) if before
        @before_evaluation = nil
      end

      def held?(thread) = @gate && !@released && !free?(thread)

      def passing?
        moment = @passing
        moment && (@parked[Thread.current]&.since || moment) >= moment
      end

      def hold_others
        @free = {}.compare_by_identity
        @free[Thread.current] = true
        @gate = Thread::Queue.new
        # A hook on all code leaves it slower for good, so a program with one thread is spared it.
        (@hook = TracePoint.new(*EVENTS) { |event| reach(event) }).enable if Threads.all.length > 1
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
        return @free_events += 1 unless held?(Thread.current)
        return if event.event.equal?(:return) && !event.path.eql?("<internal:thread_sync>")

        step = Stepper.current
        after = event.method_id if event.event.equal?(:c_return) && event.return_value
        TimedWaits.check(event)
        HookListGuard.keep
        Sleepers.woke { Quiet.uninterrupted { park(after:) { !@released } } }
        # The thread was shown on this line, so a step that began meanwhile must not end on it.
        LineEvent.linger if event.event.equal?(:line) && !Stepper.current.equal?(step)
      end

      # Waits while the stop lasts and the block is true.
      def park(after: nil, stopping: false)
        thread = Thread.current
        @parked[thread] = Parked.new(Frames.of_this_thread, Fiber.current, Stopwatch.real, after, stopping)
        while (gate = @gate) && !free?(thread) && yield
          Quiet.wait { await_opening(gate) }
        end
        true
      ensure
        @parked.delete(thread)
      end

      # From Ruby 3.2, `pop` asks `0 == nil`, which would reach a `==` of the program's.
      def await_opening(gate)
        return gate.pop if MethodLookup.builtin?(0, :==) && MethodLookup.builtin?(nil, :==)

        Kernel.sleep(SECONDS_BETWEEN_LOOKS) until gate.closed?
      end
    end

    reset
  end
end
