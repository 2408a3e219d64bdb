# frozen_string_literal: true

module Bindscope
  # The agent's host inside CRuby on WebAssembly. Native is the worker's side, in src/main/engines/embedded/worker.
  module Host
    MAIN_THREAD = 1

    class << self
      def write(line) = Native.write(line)

      def read
        rest while (length = Native.wait_for_mail).zero?
        line = "\0" * length
        Native.take_mail(line)
        String.new(line, encoding: Encoding::UTF_8)
      end

      def threads = [[MAIN_THREAD, "main"]]
      def thread_id = MAIN_THREAD

      def frames(thread_id)
        raise Commands::Refused, "There is no thread #{thread_id}." unless thread_id.equal?(MAIN_THREAD)

        EmbeddedFrame.stack
      end

      def stop_the_world(&)
        Native.pausing(@pausing = false)
        @stop_position = Native.at_line? && Native.position
        muted(&)
      end

      def still_at_stop? = Native.at_line? && Native.position == @stop_position
      def step(plan) = Steps.arm(plan)
      def stop_at_line(&) = Steps.at_this_line(&)
      def cancel_step = Steps.disarm
      def pause = Native.pausing(@pausing = true)
      def cancellable(&) = Evaluations.run(&)
      def evaluating_thread? = true
      def divert_streams(streams, &) = RedirectedStreams.divert(streams, &)
      def drain_streams = nil
      def position = Native.position

      def compile_untraced(...) = RubyVM::InstructionSequence.compile(...)

      # The patched VM does not mind what escapes from this hook.
      def watch_raises(on)
        @raises ||= TracePoint.new(:raise) { |event| RaiseHook.dispatch(event) }
        on ? @raises.enable : @raises.disable
      end

      # The worker calls this before the program is compiled.
      def start
        muted do
          rest
          Startup.run
          Agent.start if Native.debugging?
        end
      end

      # The worker calls this, at a line or an interrupt, when it has something for the agent.
      def attend
        Evaluations.cancel if Native.take_cancel
        Alarms.ring if Native.take_alarm
        return if Evaluations.any?

        Agent.serve(read) while Native.mail?
        Steps.arrive if Native.arrived?
        pause_if_fit if @pausing
      end

      # The worker calls this in a replay.
      def errand = Replay.errand

      private

      # Empties the native stack for a moment, so that the worker can save the VM and later carry on from here.
      def rest
        errand if Native.rest
      end

      def muted
        Native.mute(1)
        yield
      ensure
        Native.mute(-1)
      end

      # Away from a line, the program is waiting or has gone some time without a line of the user's.
      def pause_if_fit
        frame = Native.at_line? && EmbeddedFrame.innermost
        Stop.enter("pause") if !frame || (UserCode.path?(Code.path(frame.iseq)) && !Template.added_line?(frame))
      end
    end
  end
end
