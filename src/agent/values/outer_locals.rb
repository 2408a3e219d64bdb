# frozen_string_literal: true

module Bindscope
  # Whether a name is already a variable where a block is written. The block's Binding alone cannot tell, as it also
  # lists the locals that are first assigned further down.
  module OuterLocals
    class << self
      def in_use?(block, name)
        return false unless Callable.closure?(block) && block.binding.local_variables.include?(name)
        return false if undeclared_locals(block).include?(name)
        return true unless NilClass === block.binding.local_variable_get(name)

        text = CallText.before(block)
        text.nil? || text.match?(/(?<![[:word:]:."'])#{name}\b/)
      end

      private

      # The block would have shared these, had they been in sight.
      def undeclared_locals(block) = RubyVM::InstructionSequence.of(block).to_a[10] - block.parameters.map(&:last)
    end
  end
end
