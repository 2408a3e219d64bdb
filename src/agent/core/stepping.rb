# frozen_string_literal: true

module Bindscope
  # Starts steps and turns their arrival into a stop. The host finds the line.
  module Stepping
    Step = Struct.new(:reason, :start_path, :return_watch, :hooks, :awaited, :plan, keyword_init: true)
    # Blocks that may yet be called from the lines of `path` up to `last_line`, which the step therefore passes.
    Awaited = Struct.new(:blocks, :path, :last_line)

    # At these stops, the user did not ask to be in whatever library the program is in.
    UNCHOSEN = %w[pause exception].freeze

    @steps = {}
    @libraries = false

    class << self
      attr_writer :libraries

      # A step that begins in a library, at a breakpoint, may go on in that file.
      def stops_in?(path)
        case UserCode.kind(path)
        when :user then true
        when :library then @libraries || @steps.each_value.any? { |step| step.start_path == path }
        else false
        end
      end

      def stop_on_next_line(reason)
        @steps[Host.thread_id] ||= Step.new(reason:, hooks: [])
        Host.cancel_step
        follow(Host.thread_id, [], anywhere: true)
      end

      def start(stop, args)
        stop.resume
        return stop_on_next_line("step") if stop.unwound?

        thread_id, index = args["frame"].values_at("thread", "index")
        frames = stop.frames(thread_id)
        index += 1 if KeptFrame === frames[index]
        conditions = conditions_for(StepRules.new(frames, index), args)
        cancel(thread_id)
        @steps[thread_id] = step_for(args["kind"], stop, thread_id, frames[Stack.owner_index(frames, index)].iseq)
        refine_step(@steps[thread_id], frames, index, conditions, args)
        follow(thread_id, frames, **conditions)
      end

      # From a hook, in the running thread.
      def start_without_stop(kind, frames)
        cancel(Host.thread_id)
        @steps[Host.thread_id] = Step.new(reason: "step", start_path: Code.path(frames.first.iseq), hooks: [])
        follow(Host.thread_id, frames, **conditions_for(StepRules.new(frames, 0), { "kind" => kind }))
      end

      # True if the program stopped, and false if the step goes on.
      def arrive
        step = @steps[Host.thread_id]
        return false unless step

        frames = Host.frames(Host.thread_id)
        onward = conditions_to_pass(step, frames)
        follow(Host.thread_id, frames, **onward) if onward
        return false if onward

        hit = LineBreakpoints.visit(frames)
        returned = step.return_watch&.returned
        Stop.enter(hit ? "breakpoint" : step.reason, frames:, returned:, **hit.to_h)
        true
      end

      def cancel(thread_id)
        step = @steps.delete(thread_id)
        step&.return_watch&.disable
        step&.hooks&.each(&:disable)
        Host.cancel_step if thread_id.equal?(Host.thread_id)
      end

      def cancel_all = @steps.dup.each_key { |thread_id| cancel(thread_id) }

      private

      def follow(thread_id, frames, **conditions)
        Host.step(@steps[thread_id].plan = StepPlan.new(thread_id:, frames:, entering: [], **conditions))
      end

      # Nil when the step may end on the line that it has reached.
      def conditions_to_pass(step, frames)
        return { from_index: 0, entering: step.awaited.blocks } if awaits?(step.awaited, frames.first)
        return unless Template.added_line?(frames.first)

        step.plan.anywhere ? { anywhere: true } : { entering: step.plan.entering, **StepRules.new(frames, 0).over }
      end

      def conditions_for(rules, args)
        case args["kind"]
        when "into" then rules.into
        when "out" then rules.out
        when "nextBlockCall" then rules.next_block_call(Range.new(*args["lines"]), args["passed"])
        else rules.over
        end
      end

      def step_for(kind, stop, thread_id, iseq)
        chosen = thread_id == stop.thread_id && !UNCHOSEN.include?(stop.reason)
        Step.new(
          reason: "step",
          start_path: (Code.path(iseq) if iseq && chosen),
          return_watch: (ReturnWatch.for(iseq) if kind == "out" && thread_id == Host.thread_id),
          hooks: kind == "into" ? lineless_method_hooks(thread_id) : []
        )
      end

      def refine_step(step, frames, index, conditions, args)
        step.hooks << call_target(frames, index, args) if args["kind"] == "intoCall"
        caller_index, last_line = args["lastCall"]&.values_at("index", "line")
        return unless last_line && conditions[:entering] && !conditions.key?(:repeating)

        step.awaited = Awaited.new(conditions[:entering], frames[caller_index].path, last_line)
      end

      def awaits?(awaited, frame)
        awaited && frame.path == awaited.path && frame.line <= awaited.last_line && !awaited.blocks.include?(frame.iseq)
      end

      def call_target(frames, index, args)
        CallTarget.new(frames, index, args["name"], args["earlier"]) do |(top)|
          top.iseq && Code.lineless_method?(top.iseq) ? arrive : stop_on_next_line("step")
        end
      end

      def lineless_method_hooks(thread_id)
        fiber = Fiber.current if thread_id == Host.thread_id
        Scripts.all.select { |script| UserCode.path?(script.path) }.flat_map(&:lineless_methods).map do |iseq|
          hook = TracePoint.new(:call) { arrive if fiber ? Fiber.current.equal?(fiber) : Host.thread_id == thread_id }
          hook.enable(target: iseq)
          hook
        end
      end
    end

    Stop.on_enter { |stop| cancel(stop.thread_id) }
    Agent.on_disconnect { cancel_all }
    Commands.define("step") do |args|
      start(Stop.current, args)
      nil
    end
    Commands.define("stepIntoLibraries") { |args| self.libraries = args["enabled"] }
  end
end
