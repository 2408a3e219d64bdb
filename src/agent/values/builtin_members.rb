# frozen_string_literal: true

module Bindscope
  # The rows of Ruby's own structures that are neither items nor instance variables.
  module BuiltinMembers
    EXCEPTION_DETAILS = {
      NameError => %i[name receiver], NoMethodError => %i[args], KeyError => %i[key receiver],
      FrozenError => %i[receiver], StopIteration => %i[result], SystemExit => %i[status],
      SystemCallError => %i[errno], UncaughtThrowError => %i[tag value], SignalException => %i[signo]
    }.compare_by_identity.freeze

    class << self
      def of(value, shape) # rubocop:disable Metrics/CyclomaticComplexity
        case shape
        when :struct, :data then record(value, shape)
        when :hash then hash_default(value)
        when :string then string(value)
        when :range then rows(value, begin: Builtin::RANGE.begin(value), end: Builtin::RANGE.end(value))
        when :match then match(value)
        when :exception then exception(value)
        when :module then namespace(value)
        when :thread then thread(value)
        when :proc, :method, :unbound_method then Callable.members(value, shape)
        else Builtin.same?(value, ENV) ? environment : []
        end
      end

      private

      # A row has a path only while its method is Ruby's own.
      def rows(value, readings)
        readings.to_a.map do |name, held|
          Child.new(name.name, held, path: (".#{name.name}" if MethodLookup.builtin?(value, name)))
        end
      end

      def record(value, shape)
        Members.fields(value, shape).map do |symbol, current|
          writer = ->(replacement) { Builtin::STRUCT.[]=(value, symbol, replacement) } if shape.equal?(:struct)
          Child.new(SafeText.name(symbol), current, path: member_path(value, shape, symbol), &writer)
        end
      end

      def member_path(value, shape, symbol)
        name = SafeText.name(symbol)
        reader = MethodLookup.find(value, symbol) if name.match?(/\A[[:alpha:]_][[:word:]]*[?!]?\z/)
        plain = reader && !RubyVM::InstructionSequence.of(reader) && MethodLookup.visibility(reader).eql?("public")
        return ".#{name}" if plain

        key = Path.literal(symbol)
        return key && Path.calling(value, "Struct", :[]).call(key) if shape.equal?(:struct)

        key && Path.join(Path.calling(value, "Data", :to_h).call, "[#{key}]")
      end

      def hash_default(hash)
        rows(hash, { default: Builtin::HASH.default(hash), default_proc: Builtin::HASH.default_proc(hash) }.compact)
      end

      def string(value)
        return [] if Handles.plain_string?(value)

        rows(value, encoding: Builtin::STRING.encoding(value), bytesize: Builtin::STRING.bytesize(value))
      end

      def match(value)
        groups = Builtin::MATCH.to_a(value)
        named = Builtin::MATCH.named_captures(value).to_a
        Array.new(groups.length) { |n| Child.new(Builtin.decimal(n), groups[n], path: "[#{Builtin.decimal(n)}]") } +
          named.map { |name, text| Child.new(SafeText.line(name), text, path: Path.index(name)) }
      end

      def exception(error)
        plain = %i[message to_s].all? { |name| MethodLookup.builtin?(error, name) } && !Builtin.kind?(error, NameError)
        origin = { backtrace: Builtin::EXCEPTION.backtrace(error), cause: Builtin::EXCEPTION.cause(error) }.compact
        [Child.new("message", ExceptionText.message(error), path: (".message" if plain)), *rows(error, origin),
         *details(error)]
      end

      def details(error)
        names = EXCEPTION_DETAILS.keys.flat_map { |owner| Builtin.kind?(error, owner) ? EXCEPTION_DETAILS[owner] : [] }
        names.flat_map do |name|
          method = MethodLookup.native(error, name)
          method ? rows(error, name => method.call) : []
        rescue ArgumentError
          # It was raised without one.
          []
        end
      end

      def thread(value)
        fiber_locals = Builtin::THREAD.keys(value).map do |key|
          Child.new("[#{Preview.of(key)}]", Builtin::THREAD.[](value, key), path: Path.index(key))
        end
        fiber_locals + Builtin::THREAD.thread_variables(value).map do |key|
          Child.new(Preview.of(key), Builtin::THREAD.thread_variable_get(value, key),
                    path: Path.literal(key)&.then { |literal| ".thread_variable_get(#{literal})" })
        end
      end

      def environment
        variables = MethodLookup.native(ENV, :to_a)&.call || []
        variables.sort.map { |name, text| Child.new(SafeText.line(name), text, path: Path.index(name)) }
      end

      def namespace(owner)
        constants = Builtin::MODULE.constants(owner, false).map do |symbol|
          name = SafeText.name(symbol)
          Child.new(name, PassiveRead.own_constant(owner, symbol), path: "::#{name}")
        rescue Commands::Refused
          Child.note(name, "not loaded yet")
        end
        rows(owner, ancestors: Builtin::MODULE.ancestors(owner)) + constants + Members.class_variables_of(owner)
      end
    end
  end
end
