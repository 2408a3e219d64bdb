# frozen_string_literal: true

module Bindscope
  # Ends a step at the next line of any of the given frames, or of a rescue or ensure clause that one of them enters.
  class FrameWatch
    def initialize(stepper, frames)
      @stepper = stepper
      @frames = frames.select(&:iseq).group_by(&:iseq).select { |iseq, _| Stepping.stops_in?(Code.path(iseq)) }
      @by_height = @frames.values.flatten(1).to_h { |frame| [frame.height, frame] }
      @hooks = {}
      @frames.each_key { |iseq| watch(iseq) }
    end

    private

    def watch(iseq)
      frames = @frames[iseq]
      lines = frames.map(&:line).uniq.flat_map { |line| NextLines.of(iseq).after(line) }.uniq
      height = frames.first.height
      @hooks[iseq] = lines.map { |line| hook(iseq, line, height) } + hook_clauses(iseq, height + 1, iseq)
    end

    def hook_clauses(iseq, height, owner)
      hooks = []
      iseq.each_child do |child|
        next unless Code.clause?(child)

        hooks.concat(NextLines.of(child).first.map { |line| hook(child, line, height, owner) })
        hooks.concat(hook_clauses(child, height + 1, owner))
      end
      hooks
    end

    def hook(target, target_line, height, owner = target)
      @stepper.hook_up_to(height, :line, target:, target_line:) do
        @stepper.arrive(target: owner, target_line:) if watched_frame?
      end
    end

    def watched_frame?
      live = Frames.of_this_thread
      running = live[0..Stack.owner_index(live, 0)]
      return true if running.any? { |frame| @by_height[frame.height]&.same_call?(frame) }

      forget_from(running.last.height) unless running.empty?
      false
    end

    # Another call has reached this height, so ours there and above have ended.
    def forget_from(height)
      @frames.each do |iseq, frames|
        next unless frames.reject! { |frame| frame.height >= height }

        @hooks.delete(iseq).each(&:disable)
        watch(iseq) unless frames.empty?
      end
    end
  end
end
