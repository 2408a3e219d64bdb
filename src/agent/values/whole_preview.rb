# frozen_string_literal: true

module Bindscope
  # A Preview for copying, which only a cycle or the limit cuts. What lies too deep for the stack is written later,
  # in place of a mark that no preview can hold.
  class WholePreview < Preview
    LEVELS_AT_ONCE = 40
    MARK = /\0(\d+)\0/

    def finish(value)
      @levels = 0
      @later = [[value, @open]]
      texts = []
      while texts.length < @later.length
        inner, @open = @later[texts.length]
        @later[texts.length] = nil
        texts << show(inner)
      end
      assemble(texts)
    end

    def show(value)
      return spend(Builtin.decimal(value)) if Integer === value && Builtin::INTEGER.bit_length(value) < @room * 3
      return "\0#{Builtin.decimal((@later << [value, @open.dup]).length - 1)}\0" if @levels >= LEVELS_AT_ONCE

      @levels += 1
      begin
        super
      ensure
        @levels -= 1
      end
    end

    private

    def deepest = Float::INFINITY

    # A text holds the marks of later ones only.
    def assemble(texts)
      (texts.length - 1).downto(0) do |index|
        texts[index] = texts[index].gsub(MARK) { |mark| texts[mark[MARK, 1].to_i] }
      end
      texts.first
    end
  end
end
