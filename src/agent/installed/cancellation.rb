# frozen_string_literal: true

module Bindscope
  # Runs an evaluation beside a thread that listens for its cancellation, and looks after it between messages. That
  # thread also keeps Ruby from taking an evaluation that waits for a held thread for a deadlock of the program.
  module Cancellation
    ALL_INTERRUPTS = { Object => :immediate, Integer => :immediate, Cancelled => :immediate }.freeze
    ONLY_CANCELLED = { Cancelled => :immediate }.freeze
    SECONDS_BETWEEN_LOOKS = 0.01

    class << self
      def run(&block)
        return yield if @running || !Stop.evaluating?

        begin
          @running = true
          @release = Release.new
          World.evaluating do
            Timeouts.evaluating { in_signal_handler? ? on_another_thread(block) : watched { with_hooks(&block) } }
          end
        ensure
          @running = false
          @release.finish
        end
      end

      private

      def watched(&block)
        evaluator = Thread.current
        # What was raised in this thread during the stop is meant for the program.
        interrupts = Thread.pending_interrupt? ? ONLY_CANCELLED : ALL_INTERRUPTS
        Threads.with_helper(-> { Quiet.run { listen(evaluator) } }) { Thread.handle_interrupt(interrupts, &block) }
      ensure
        drop_late_cancellations
      end

      def listen(evaluator)
        channel = Channel.current
        wait = EvaluationWait.new(evaluator)
        until channel.abandoned?
          Thread.handle_interrupt(ALL_INTERRUPTS) { channel.await_input(SECONDS_BETWEEN_LOOKS, Descriptors.pipes) }
          evaluator.raise(Cancelled) if channel.receive
          Descriptors.drain
          Timeouts.expire_requests
          @release.consider(wait)
        end
        evaluator.raise(Cancelled)
      end

      def drop_late_cancellations
        Thread.handle_interrupt(ONLY_CANCELLED) { Thread.pass } if Thread.pending_interrupt?
      rescue Cancelled
        retry
      end

      def with_hooks(&) = Quiet.event ? TracePoint.allow_reentry(&) : yield

      def in_signal_handler?
        Mutex.new.synchronize { false }
      rescue ThreadError
        true
      end

      # A signal handler may not lock a Mutex, which `require` and much else does.
      def on_another_thread(block)
        stopped = Thread.current
        outcome = nil
        work = lambda do
          copy_locals(stopped, Thread.current)
          outcome = [watched(&block)]
        rescue Exception => e # rubocop:disable Lint/RescueException
          outcome = e
        end
        Threads.with_helper(work) { |helper| Quiet.wait { helper.join } }
        Array === outcome ? outcome.first : raise(outcome || Cancelled)
      end

      def copy_locals(from, to)
        from.keys.each { |key| to[key] = from[key] } # rubocop:disable Style/HashEachMethods
        from.thread_variables.each { |key| to.thread_variable_set(key, from.thread_variable_get(key)) }
      end
    end
  end
end
