# frozen_string_literal: true

module Bindscope
  # One thread's armed StepPlan. Its watches hook the lines where the step can end.
  class Stepper
    MAIN_FIBER = Fiber.current

    @armed = {}.compare_by_identity

    class << self
      def current = @armed[Thread.current]

      def arm(plan)
        thread = Threads.find(plan.thread_id) || raise(Commands::Refused, "That thread has ended.")
        disarm(thread)
        (@armed[thread] = new(thread, World.fiber_of(thread))).follow(plan)
      end

      def disarm(thread) = @armed.delete(thread)&.disable
      def disarm_all = @armed.dup.each_key { |thread| disarm(thread) }
    end

    def initialize(thread, fiber)
      @thread = thread
      @fiber = fiber
      @hooks = []
    end

    def follow(plan)
      return @due_line = plan.frames.first.line if ends_on_this_instruction?(plan)

      LineEvent.clear(@thread) unless Quiet.event.equal?(:line)
      plan.anywhere ? watch_all_lines : watch_frames(plan)
      watch_for_ends(plan.thread_id)
    end

    def disable = @hooks.each(&:disable).clear

    def hook(*events, **aim, &)
      hook = TracePoint.new(*events, &)
      @hooks << hook
      hook.enable(**aim)
      hook
    end

    # As `hook`, for this fiber's frames up to a height. A recursive call has the event too, for each of its own.
    def hook_up_to(height, event, **aim)
      beyond = height + 1 + LineGate.own_frames
      gate = LineGate.new(event) do
        if caller_locations(beyond, 1)
          gate.pass_above(height) if in_fiber?
        elsif mine?
          yield
        end
      end
      @hooks << gate.hook
      gate.hook.tap { |hook| hook.enable(**aim) }
    end

    # Whether an event is a new one in the stepping thread and fiber.
    def mine? = in_fiber? && !LineEvent.before_aimed_hooks?

    # `aim` is that of the hook which calls this.
    def arrive(**aim)
      Host.cancel_step
      # Hooks that were aimed just now miss this event, unless it has yet to reach the aimed ones.
      LineEvent.linger(**aim) if Stepping.arrive || aim.empty?
    end

    # Call it when a stop has ended.
    def arrive_if_due
      return unless @due_line

      Host.cancel_step
      Stepping.arrive
      LineEvent.linger_into(@due_line)
    end

    private

    # A stop at a call comes just before the first line's event, and Ruby 3.1 has already chosen the hooks for that.
    def ends_on_this_instruction?(plan)
      iseq = plan.frames.first&.iseq
      return false unless iseq && Quiet.opening? && Thread.current.equal?(@thread) && Stop.active? && Stop.current.line

      (plan.anywhere || plan.from_index&.zero?) && NextLines.of(iseq).opens_on_a_line?
    end

    def in_fiber? = Thread.current.equal?(@thread) && (!@fiber || Fiber.current.equal?(@fiber))

    # Ruby 3.1 walks its heap whenever a hook on all code comes or goes, so the main fiber is spared one.
    def watch_for_ends(thread_id)
      return if MAIN_FIBER.equal?(@fiber)

      hook(:fiber_switch, :thread_end) do |event|
        next unless Thread.current.equal?(@thread)

        event.event.equal?(:thread_end) ? Stepping.cancel(thread_id) : leave_ended_fiber
      end
    end

    def watch_frames(plan)
      FrameWatch.new(self, plan.frames.drop(plan.from_index)) if plan.from_index
      plan.entering&.each { |iseq| EntryWatch.new(self, iseq, plan.frames) }
      iseq, index = plan.repeating
      EntryWatch.new(self, iseq, plan.frames, after: plan.frames[index]) if iseq
    end

    def watch_all_lines
      stops = {}
      hook(:line, target_thread: @thread) do |event|
        # A relative path no longer finds its file once the program changes directory.
        wanted = stops.fetch(event.path) do |path|
          # Ruby 4.0 would give the caller of an internal frame in its place.
          stops[path] = !path.start_with?("<internal:") &&
                        Stepping.stops_in?(caller_locations(3, 1).first.absolute_path || path)
        end
        arrive if wanted && mine?
      end
    end

    def leave_ended_fiber
      return if !@fiber || @fiber.alive?

      @fiber = nil
      watch_all_lines
    end

    Agent.on_disconnect { disarm_all }
  end
end
