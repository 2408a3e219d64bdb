# frozen_string_literal: true

module Bindscope
  # The agent's host in the user's own Ruby. HOST.md says what each method promises.
  module Host
    class << self
      def write(line)
        Channel.current.write(line)
        Agent.disconnect if Channel.current.closed?
      end

      def read
        while (line = Channel.current.read)
          return Attachment.detach if line.eql?("!detach")
          return line unless line.start_with?("!")
        end
      end

      def threads = Threads.named
      def thread_id = Threads.id_of(Thread.current)

      def frames(id)
        return Frames.of_this_thread if id.equal?(thread_id)

        World.frames_of(Threads.find(id) || raise(Commands::Refused, "That thread has ended."))
      end

      def cancel_step
        HookListGuard.keep if Stepper.current
        Stepper.disarm(Thread.current)
      end

      # From a hook on all code. An earlier one may already have stopped for this event.
      def stop_at_line
        return if LineEvent.before_aimed_hooks?

        yield
        LineEvent.linger
      end

      def stop_the_world(&)
        World.stop(&)
        Stepper.current&.arrive_if_due
      end

      def step(plan) = Stepper.arm(plan)
      def watch_raises(on) = RaiseWatch.switch(on)
      def compile_untraced(...) = Untraced.compile(...)
      def pause = Pause.request
      def still_at_stop? = LineEvent.lingering?
      def cancellable(&) = Cancellation.run(&)
      def evaluating_thread? = World.free?(Thread.current)
      def divert_streams(streams, &) = Descriptors.divert(streams, &)
      def drain_streams = Descriptors.drain
      def block_fiber(&) = BlockingFiber.run(&)
    end
  end
end
