# frozen_string_literal: true

module Bindscope
  # Evaluates text with a Binding's self, constants and refinements, but in a method frame of its own. A lambda that is
  # made there has its own `$~` and `$_` at no cost, where one made by Binding#eval shares the program's.
  module OwnFrame
    # Holds each method for a moment. The program's `method_added` must not hear of it.
    module Scratch
      def self.method_added(_name) = nil # rubocop:disable Lint/MissingSuper
      def self.method_removed(_name) = nil # rubocop:disable Lint/MissingSuper

      define_singleton_method(:within, Module.instance_method(:module_eval))
    end

    @count = 0

    # The first line of `text` is line 0 of `file`.
    def self.evaluate(text, binding, file)
      name = binding.eval("::#{SCRATCH}.within { def __bindscope#{@count += 1}() #{text}\nend }", file, 0)
      method = Scratch.instance_method(name)
      Scratch.remove_method(name)
      method.bind_call(binding.receiver)
    end

    SCRATCH = Scratch.name
  end
end
