# frozen_string_literal: true

module Bindscope
  # Evaluates only what needs none of the program's code: a variable or a constant, then any
  # `attr_reader`s and Struct members. Hovering and completing use it.
  module PassiveRead
    FORM = /\A(?:::)?(?:@@?|\$)?[[:word:]]+(?:(?:::|&?\.)[[:word:]]+)*\z|\A\$[~!_&?]\z/
    STEP = /(?:::|&?\.)[[:word:]]+/

    class << self
      def of(place, source)
        refuse(source) unless source.match?(FORM)
        steps = source.scan(STEP)
        start = source.delete_suffix(steps.join)
        value = start.empty? ? Object : first(place, start)
        value = follow(value, steps.shift) until steps.empty?
        value
      end

      def own_constant(owner, name)
        pending = Builtin::MODULE.autoload?(owner, name, false)
        raise Commands::Refused, "#{SafeText.name(name)} is not loaded yet." if pending

        Globals.quietly { Builtin::MODULE.const_get(owner, name, false) }
      end

      private

      def first(place, name)
        case name
        when /\A(?:self|nil|true|false|\d+)\z/, /\A@[^@\d]/ then place.ask(name)
        when /\A\$/ then Globals.read(place, name)
        when /\A[[:upper:]]/ then constant(lexical_owners(place), name)
        else
          rows = name.start_with?("@@") ? SelfScope.class_variables(place) : place.locals
          found = rows.select { |child| child.name.eql?(name) }.first
          found ? found.value : attribute(place.receiver, name)
        end
      end

      def follow(value, step)
        name = step[/[[:word:]]+/]
        return attribute(value, name) unless step.start_with?("::") && Builtin.kind?(value, Module)

        constant(Builtin::MODULE.ancestors(value), name)
      end

      def lexical_owners(place)
        nesting = SelfScope.nesting(place)
        nesting + Builtin::MODULE.ancestors(nesting.first || Object) + Builtin::MODULE.ancestors(Object)
      end

      def constant(owners, name)
        refuse(name) unless name.match?(/\A[[:upper:]]/)
        owner = owners.select { |candidate| Builtin::MODULE.const_defined?(candidate, name, false) }.first
        raise Commands::Refused, "NameError: uninitialized constant #{name}" unless owner

        own_constant(owner, name.to_sym)
      end

      def attribute(value, name)
        method = MethodLookup.find(value, name.to_sym)
        refuse(name) unless method && !RubyVM::InstructionSequence.of(method) && reader?(value, method)
        method.call
      end

      # Of the methods that have no bytecode, only attributes have a source location.
      def reader?(value, method)
        name = Builtin::METHOD.original_name(method)
        shape = Shape.of(value)
        return Members.fields(value, shape).any? { |field, _| field.equal?(name) } if shape in :struct | :data

        Builtin::METHOD.source_location(method) && Builtin::METHOD.arity(method).zero?
      end

      def refuse(source)
        raise Commands::Refused, "`#{SafeText.line(source, 80)}` is not a variable, and hovering never runs code."
      end
    end
  end
end
