# frozen_string_literal: true

module Bindscope
  # `_1` and `it`, which `eval` cannot see. They reach evaluated code as ordinary locals.
  module ImplicitParameters
    NUMBERED = /\A_[1-9]\z/
    MENTION = /(?<![[:word:]@$])_[1-9](?![[:word:]])/
    STAND_IN = "__bindscope"
    SEPARATE = Binding.method_defined?(:implicit_parameters)

    class << self
      # {name => value}
      def of(binding)
        if SEPARATE
          Builtin::BINDING.implicit_parameters(binding)
                          .to_h { |name| [name, Builtin::BINDING.implicit_parameter_get(binding, name)] }
        else
          Builtin::BINDING.local_variables(binding).select { |name| name.name.b.match?(NUMBERED) }
                          .to_h { |name| [name, Builtin::BINDING.local_variable_get(binding, name)] }
        end
      end

      def copy_of(binding, parameters = of(binding))
        copy = Builtin::BINDING.dup(binding)
        parameters.each_pair do |name, value|
          Builtin::BINDING.local_variable_set(copy, name.equal?(:it) ? name : "#{STAND_IN}#{name.name}", value)
        end
        copy
      end

      # Renames each `_1` that means the frame's, and none that is in a String or belongs to a block of the code's own.
      def rewrite(source, copy)
        source.gsub(MENTION) do |name|
          mention = Regexp.last_match
          renamed = "#{STAND_IN}#{name}"
          free = Builtin::BINDING.local_variable_defined?(copy, renamed) &&
                 called_at_top?("#{mention.pre_match}#{renamed}#{mention.post_match}", renamed.to_sym)
          free ? renamed : name
        end
      end

      private

      def called_at_top?(source, name)
        instructions = RubyVM::InstructionSequence.compile(source).to_a.last
        instructions.any? { |step| Array === step && Hash === step[1] && step[1][:mid].equal?(name) }
      rescue SyntaxError
        false
      end
    end
  end
end
