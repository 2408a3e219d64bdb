# frozen_string_literal: true

module Bindscope
  # What a method would give, where that can be known without running the program's code. It is a Child, or nil.
  module PassiveCall
    HARMLESS = {
      array: %i[size length first last empty?], hash: %i[size length keys values empty?],
      string: %i[size length bytesize empty?], time: %i[year month day hour min sec], range: %i[begin end]
    }.freeze
    ON_ANYTHING = %i[class nil? frozen?].freeze
    BY_NAME = {
      "instance_variable_get" => Builtin::OBJECT, "local_variable_get" => Builtin::BINDING,
      "class_variable_get" => Builtin::MODULE
    }.freeze

    class << self
      def of(value, name)
        View.of(value)&.read(name) || MethodLookup.find(value, name.to_sym)&.then { |method| call(value, method) }
      rescue StandardError
        nil
      end

      def with(value, name, argument)
        return unless BY_NAME.key?(name) && Builtin.kind?(argument, Symbol) && MethodLookup.builtin?(value, name.to_sym)

        Child.new(name, BY_NAME[name].__send__(name, value, argument))
      rescue NameError, TypeError
        nil
      end

      def index(value, key)
        found = View.of(value)&.index(key)
        return found if found || !MethodLookup.builtin?(value, :[])

        case Shape.of(value)
        when :array then Child.new("[]", Builtin::ARRAY.slice(value, key)) if Builtin.kind?(key, Integer)
        when :hash then entry(value, key)
        end
      rescue StandardError
        nil
      end

      # Any other key would be asked for its `hash`.
      def entry(hash, key)
        return unless Shape.of(key) in :string | :symbol | :integer | :nil | :boolean

        known = Builtin::HASH.key?(hash, key) || !Builtin::HASH.default_proc(hash)
        Child.new("[]", Builtin::HASH.fetch(hash, key, Builtin::HASH.default(hash))) if known
      end

      private

      def call(value, method)
        return Child.new("", method.call) if harmless?(value, method)

        iseq = RubyVM::InstructionSequence.of(method)
        return variable_reader(value, iseq) if iseq && Builtin::METHOD.parameters(method).empty?

        Child.new("", method.call) if !iseq && attribute?(value, method)
      end

      def harmless?(value, method)
        name = Builtin::METHOD.original_name(method)
        names = [*HARMLESS[Shape.of(value)], *ON_ANYTHING]
        names.any? { |known| known.equal?(name) } && MethodLookup.builtin?(value, Builtin::METHOD.name(method))
      end

      # Of the methods that have no bytecode, only attributes have a source location.
      def attribute?(value, method)
        name = Builtin::METHOD.original_name(method)
        shape = Shape.of(value)
        return true if (shape in :struct | :data) && Members.fields(value, shape).any? { |field, _| field.equal?(name) }

        Builtin::METHOD.source_location(method) && Builtin::METHOD.arity(method).zero? &&
          Builtin::METHOD.parameters(method).empty?
      end

      # `def total = @total`, or `def total = @total ||= ...` once it has run.
      def variable_reader(value, iseq)
        code = iseq.to_a
        return unless code[9].equal?(:method)

        steps = code.last.select { |step| Array === step }
        return unless steps[0][0].equal?(:getinstancevariable)

        held = Builtin::OBJECT.instance_variable_get(value, steps[0][1])
        Child.new("", held) if steps[1][0].equal?(:leave) || (held && leaves_if_set?(steps, code.last))
      end

      def leaves_if_set?(steps, body)
        return false unless steps[1][0].equal?(:dup) && steps[2][0].equal?(:branchif)

        landing = body.drop_while { |step| !step.equal?(steps[2][1]) }.find { |step| Array === step }
        landing[0].equal?(:leave)
      end
    end
  end
end
