# frozen_string_literal: true

module Bindscope
  # A compiled condition, with where its arguments lie in a frame, so that a host can run it without making a Binding.
  # A slot is 0 for self. For a local it is `level << 16 | index`, with the operands of the VM's `getlocal`.
  class FrameTest
    SELF = 0
    LEVEL_SHIFT = 16
    # The lambda that is asked, and the `eval` that made it.
    OWN_LEVELS = 2

    attr_reader :body, :slots

    # `body` takes self if `with_self`, and then the named locals. Nil if one is a block parameter, which has no slot.
    def self.for(body, names, binding, with_self:)
      reader = binding.eval("-> { [#{names.join(', ')}] }", Place::QUESTION)
      instructions = RubyVM::InstructionSequence.of(reader).to_a.last
      reads = instructions.select { |item| Array === item && item[0].equal?(:getlocal) }
      return unless reads.length.equal?(names.length)

      slots = reads.map { |_, index, level| ((level - OWN_LEVELS) << LEVEL_SHIFT) | index }
      new(body, names, with_self ? [SELF, *slots] : slots)
    end

    def initialize(body, names, slots)
      @body = body
      @names = names
      @slots = slots
      @with_self = slots.length > names.length
    end

    # For a host that cannot read a frame.
    def in_binding(binding)
      values = @names.map { |name| binding.local_variable_get(name) }
      @with_self ? body.call(binding.receiver, *values) : body.call(*values)
    end
  end
end
