# frozen_string_literal: true

module Bindscope
  # Turns a copy of the past, in which only this thread lives on, into a process that serves the session.
  module Landing
    # A step is not taken here. The engine follows its plan through the recording.
    module PlannedSteps
      def step(plan) = Landing.plan(plan)
    end

    class << self
      attr_reader :planned

      def held? = @held

      # `streams` are the descriptors that stdout and stderr become. `kept` is for Stop.enter. It never returns.
      def hold(channel, streams, **kept)
        @held = true
        @lost_channel = Channel.current
        Channel.current = channel
        Stop.abandon
        World.reset
        Stepping.cancel_all
        Host.singleton_class.prepend(PlannedSteps)
        connect(streams)
        channel.write("!landed")
        Past.hold(**kept)
      ensure
        Libc.call(:_exit, 0)
      end

      def plan(plan)
        repeated, index = plan.repeating
        @planned = {
          positions: Positions.of(Stop.current, plan.thread_id).map { |position| position || 0 },
          codes: plan.frames.map { |frame| frame.iseq ? Positions.code_of(frame.iseq) : 0 },
          anywhere: plan.anywhere || false, fromIndex: plan.from_index,
          entering: (plan.entering || []).map { |iseq| Positions.code_of(iseq) }, repeatingIndex: (index if repeated)
        }
      end

      private

      # What the program had yet to flush has been printed in the present.
      def connect(streams)
        Builtin::STREAM.flush(Evaluation::OUTPUT) unless Builtin::STREAM.closed?(Evaluation::OUTPUT)
        streams.each_index { |index| Libc.call(:dup2, streams[index], index + 1) }
      end
    end

    Commands.define("plannedStep") { planned }
  end
end
