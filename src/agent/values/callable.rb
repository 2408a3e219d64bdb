# frozen_string_literal: true

module Bindscope
  # Procs, Methods and Bindings as values.
  module Callable
    SIGILS = { rest: "*%s", keyrest: "**%s", block: "&%s", opt: "%s = …", keyreq: "%s:", key: "%s: …" }.freeze
    REFLECTION = { proc: Builtin::PROC, method: Builtin::METHOD, unbound_method: Builtin::UNBOUND_METHOD,
                   binding: Builtin::BINDING }.freeze

    class << self
      def preview(value, shape)
        words = case shape
                when :proc then proc_words(value)
                when :binding then ["Binding"]
                else ["#{Shape.class_name(value)}:", signature(value, REFLECTION[shape])]
                end
        "#<#{[*words, short_location(value, shape)].compact.join(' ')}>"
      end

      def location(value, shape)
        path, line = REFLECTION[shape]&.source_location(value) || []
        { path: Place.full_path(path), line: } if path
      end

      def members(value, shape)
        reflection = REFLECTION[shape]
        common = [row("arity", reflection.arity(value)), row("parameters", reflection.parameters(value)),
                  Child.note("source", short_location(value, shape) || "written in C")]
        shape.equal?(:proc) ? proc_members(value, common) : method_members(value, reflection, common)
      end

      # Whether the Proc was made from a block, and so has a scope of its own.
      def closure?(proc)
        iseq = RubyVM::InstructionSequence.of(proc)
        iseq && Code.block?(iseq)
      end

      private

      def row(name, value) = Child.new(name, value, path: ".#{name}")

      def proc_words(proc)
        words = [Builtin::PROC.lambda?(proc) ? "Proc (lambda)" : "Proc"]
        return words << origin(proc) unless closure?(proc)

        parameters = parameter_list(Builtin::PROC.parameters(proc), lenient: !Builtin::PROC.lambda?(proc))
        parameters.empty? ? words : words << "|#{parameters}|"
      end

      # Only Proc#inspect tells these apart, and it leaves the curried and the composed alike.
      def origin(proc)
        symbol = Builtin::PROC.inspect(proc).b[/\(&(:.+?)\)(?: \(lambda\))?>\z/n, 1]
        return "&#{SafeText.line(symbol.force_encoding(Encoding::UTF_8))} from Symbol#to_proc" if symbol
        return "from Method#to_proc" if from_method?(proc)

        Builtin::PROC.arity(proc).negative? ? "curried or composed" : "made in C, as by Hash#to_proc"
      end

      def from_method?(proc)
        Builtin::PROC.binding(proc) && true
      rescue ArgumentError
        false
      end

      def proc_members(proc, common)
        own = [row("lambda?", Builtin::PROC.lambda?(proc)), *common]
        return [Child.note("kind", origin(proc)), *own] unless closure?(proc)

        scope = Place.within(proc).binding
        [row("binding", scope), Child.new("self", Builtin::BINDING.receiver(scope), path: ".binding.receiver"), *own]
      rescue ArgumentError
        [Child.note("binding", "isolated, for use in a Ractor"), *own]
      end

      def method_members(method, reflection, common)
        identity = %i[owner name original_name].map { |name| row(name.name, reflection.__send__(name, method)) }
        rows = [*identity, *common, Child.new("visibility", MethodLookup.visibility(method, reflection).to_sym),
                row("super_method", reflection.super_method(method))]
        if Builtin.kind?(method, Method)
          receiver = reflection.receiver(method)
          [row("receiver", receiver), *rows, Child.new("ancestors", MethodLookup.ancestors(receiver))]
        else
          rows << Child.new("ancestors", Builtin::MODULE.ancestors(reflection.owner(method)))
        end
      end

      def signature(method, reflection)
        "#{MethodLookup.title(method, reflection)}(#{parameter_list(reflection.parameters(method))})"
      end

      # A proc that is no lambda reports each of its plain parameters as optional.
      def parameter_list(parameters, lenient: false)
        parameters.first(12).map do |kind, symbol|
          next "**nil" if kind.equal?(:nokey)

          name = symbol ? SafeText.name(symbol).delete("*&") : ""
          form = SIGILS[kind] unless lenient && kind.equal?(:opt)
          next Kernel.format(form, name) if form

          name.empty? ? "_" : name
        end.join(", ")
      end

      def short_location(value, shape)
        path, line = REFLECTION[shape].source_location(value) || []
        "#{SafeText.line(File.basename(path))}:#{Builtin.decimal(line)}" if path
      end
    end
  end
end
