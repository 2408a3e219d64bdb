# frozen_string_literal: true

module Bindscope
  # Turns a step from one frame into the conditions of a StepPlan.
  class StepRules
    def initialize(frames, index)
      @frames = frames
      @index = index
      @owner_index = Stack.owner_index(frames, index)
      @iseq = frames[@owner_index].iseq
    end

    def into = { anywhere: true }

    def over = { from_index: @index, repeating: ([@iseq, @owner_index] if in_block?) }

    def out = { from_index: @owner_index + 1 }

    # `lines` is the range of the current statement, in which the blocks that it passes begin. `names` are the
    # locals that it passes with `&`.
    def next_block_call(lines, names)
      passed = @iseq ? written_blocks(lines) + held_blocks(names) : []
      return over.merge(entering: passed) unless passed.empty?

      in_block? ? { entering: [@iseq], from_index: iteration_index } : over
    end

    private

    def written_blocks(lines)
      Code.nested(@iseq).select { |code| Code.block?(code) && lines.cover?(code.first_lineno) }
    end

    def held_blocks(names)
      binding = @frames[@index].binding
      held = names.filter_map { |name| binding.local_variable_get(name) if binding.local_variable_defined?(name) }
      held.grep(Proc).filter_map { |block| RubyVM::InstructionSequence.of(block) }
    end

    def in_block? = @iseq && Code.block?(@iseq)

    # The frame that goes on once no invocation is left: the block's writer or, if that has returned, the
    # nearest method of the user's. Methods in between merely yield, so their lines are passed.
    def iteration_index
      below = (@owner_index + 1...@frames.size).select { |index| @frames[index].iseq }
      below.find { |index| wrote_block?(@frames[index].iseq) } ||
        below.find { |index| users_method?(@frames[index].iseq) } || (@owner_index + 1)
    end

    def wrote_block?(iseq) = iseq.path == @iseq.path && Code.nested(iseq).include?(@iseq)

    def users_method?(iseq) = !Code.block?(iseq) && UserCode.path?(Code.path(iseq))
  end
end
