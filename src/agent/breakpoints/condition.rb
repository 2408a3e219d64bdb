# frozen_string_literal: true

module Bindscope
  # A Ruby expression that is evaluated at every hit of one place in the code.
  #
  # Binding#eval compiles its text each time, which costs many times the hit itself. So the text is compiled once, to
  # a lambda over the locals that it names, unless it could tell the difference. Either way it leaves the frame's `$~`
  # and `$_` as they were.
  class Condition
    NAME = /[[:alpha:]_][[:word:]]*/
    ASSIGNMENT = /(?<![=!<>])=(?![=~])|<<=|>>=|\(\?</
    FRAME_WORD = /\b(?:binding|eval|yield|super|block_given|local_variables|last_match|__\w+__|it|_\d|in|return)\b/
    FRAME_GLOBAL = /\$(?:[~_&`'+\d]|LAST_|(?:PRE|POST)?MATCH)/
    NEEDS_FRAME = Regexp.union(ASSIGNMENT, FRAME_WORD, FRAME_GLOBAL)
    # A keyword parameter can have one of these for its name, which then means the keyword all the same.
    KEYWORDS = %i[alias and begin break case class def do else elsif end ensure false for if module next nil not or
                  redo rescue retry self then true undef unless until when while].freeze
    USES_SELF = %i[putself getinstancevariable defined definedivar].freeze
    # What an expression can raise without the program hearing of it.
    ERRORS = [StandardError, ScriptError, SystemStackError, SystemExit].freeze
    RESCUE = ";rescue *::Bindscope::Condition::ERRORS then ::Bindscope::Condition::Failure.new($!)"
    INSTANCE_EXEC = BasicObject.instance_method(:instance_exec)
    SAVE = "__bindscope_match = $~; __bindscope_line = $_; begin"
    RESTORE = ";ensure $~ = __bindscope_match; $_ = __bindscope_line; end"

    # The value of a compiled condition that raised.
    Failure = Struct.new(:error)

    # Once it is compiled, a FrameTest that does what `value` does in fewer calls.
    attr_reader :shortcut

    # In the frame itself, where `_1` and `it` need help to be seen.
    def self.evaluate(source, binding)
      copy = ImplicitParameters.copy_of(binding)
      copy.eval("#{SAVE}\n#{ImplicitParameters.rewrite(source, copy)}\n#{RESTORE}", "(breakpoint)", 0)
    end

    # `one_place` is false when the Bindings that it will be given have different variables.
    def initialize(source, one_place:)
      @source = source
      @needs_frame = !one_place || NEEDS_FRAME.match?(source)
    end

    def value(binding)
      return Condition.evaluate(@source, binding) if @needs_frame

      compile(binding) unless @lambda
      run(binding.receiver, *@names.map { |name| binding.local_variable_get(name) })
    end

    private

    def run(receiver, *values)
      @compiled_for[receiver] ? @lambda.call(*values) : INSTANCE_EXEC.bind_call(receiver, *values, &@lambda)
    end

    def compile(binding)
      @names = (binding.local_variables & @source.scan(NAME).map(&:to_sym)) - KEYWORDS
      # A lookup by identity is the cheapest `equal?` that the program cannot redefine.
      (@compiled_for = {}.compare_by_identity)[binding.receiver] = true
      @lambda = OwnFrame.evaluate("->(#{@names.join(', ')}) do\n#{@source}\n#{RESCUE}\nend", binding, "(breakpoint)")
      with_self = RubyVM::InstructionSequence.of(@lambda).to_a.flatten.grep(Symbol).intersect?(USES_SELF)
      @shortcut = FrameTest.for(with_self ? ->(*values) { run(*values) } : @lambda, @names, binding, with_self:)
    end
  end
end
