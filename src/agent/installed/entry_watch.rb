# frozen_string_literal: true

module Bindscope
  # Ends a step at the first line of a new invocation of a block or method. With `after`, once that frame has ended.
  class EntryWatch
    def initialize(stepper, iseq, frames, after: nil)
      @stepper = stepper
      @iseq = iseq
      # A loop can come back to the first line. Where calls cannot be told apart, that passes for a new one.
      @existing = Layout.known? ? frames.select { |frame| LiveFrame === frame && frame.iseq == iseq } : []
      @after = after
      watch_first_lines if Stepping.stops_in?(Code.path(iseq))
    end

    private

    # The hooks also cover blocks nested on the same line, whose labels count one more level.
    def watch_first_lines
      label = @iseq.label[Code::BLOCK_LABEL] || ""
      @hooks = NextLines.of(@iseq).first.map do |target_line|
        @stepper.hook(:line, target: @iseq, target_line:) do
          next unless @stepper.mine? && caller_locations(1, 1).first.label.start_with?(label)

          @stepper.arrive(target: @iseq, target_line:) if new_invocation?(Frames.of_this_thread)
        end
      end
    end

    def new_invocation?(live)
      top = live.first
      return false if top.iseq != @iseq || @existing.any? { |frame| same_frame?(frame, top) }
      return true unless @after && live.drop(1).any? { |frame| same_frame?(frame, @after) }

      await_return
      false
    end

    def same_frame?(one, other) = one.height == other.height && one.same_call?(other)

    # The block recurs. Reading the stack for each inner invocation would cost far more than the invocation.
    def await_return
      @hooks.each(&:disable)
      hook = @stepper.hook_up_to(@after.height, :b_return, target: @iseq) do
        hook.disable
        @after = nil
        watch_first_lines
      end
    end
  end
end
