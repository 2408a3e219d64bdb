# frozen_string_literal: true

module Bindscope
  # The named rows under a value.
  module Members
    MOST = 2000

    class << self
      def of(value)
        shape = Shape.of(value)
        variables = instance_variables_of(value, ".instance_variable_get(:%s)")
        variables.reject! { |child| child.name.eql?("@hash") } if shape.equal?(:set)
        particular(value, shape) + variables
      rescue StandardError
        # Allocated but never initialized, for one.
        instance_variables_of(value, nil)
      end

      # [name, value] pairs.
      def fields(value, shape)
        return Builtin::STRUCT.members(value).zip(Builtin::STRUCT.to_a(value)) if shape.equal?(:struct)

        Builtin::DATA.to_h(value).to_a
      end

      def instance_variables_of(value, path_format)
        Builtin::OBJECT.instance_variables(value).first(MOST).map do |symbol|
          name = SafeText.name(symbol)
          current = Builtin::OBJECT.instance_variable_get(value, symbol)
          Child.new(name, current, path: path_format && Kernel.format(path_format, name)) do |replacement|
            Builtin::OBJECT.instance_variable_set(value, symbol, replacement)
          end
        end
      end

      def class_variables_of(owner, path_format)
        Builtin::MODULE.class_variables(owner).first(MOST).map do |symbol|
          name = SafeText.name(symbol)
          current = Builtin::MODULE.class_variable_get(owner, symbol)
          Child.new(name, current, path: Kernel.format(path_format, name)) do |replacement|
            Builtin::MODULE.class_variable_set(owner, symbol, replacement) # rubocop:disable Style/ClassVars
          end
        rescue RuntimeError
          Child.note(name, "overtaken by an ancestor's")
        end
      end

      private

      def particular(value, shape)
        case shape
        when :struct, :data then record(value, shape)
        when :hash then hash_default(value)
        when :string then string(value)
        when :range then rows("begin" => Builtin::RANGE.begin(value), "end" => Builtin::RANGE.end(value))
        when :match then match(value)
        when :exception then exception(value)
        when :module then namespace(value)
        when :proc, :method, :unbound_method then Callable.members(value, shape)
        else []
        end
      end

      def rows(values) = values.to_a.map { |name, value| Child.new(name, value, path: ".#{name}") }

      def record(value, shape)
        fields(value, shape).map do |symbol, current|
          writer = ->(replacement) { Builtin::STRUCT.[]=(value, symbol, replacement) } if shape.equal?(:struct)
          Child.new(SafeText.name(symbol), current, path: ".#{SafeText.name(symbol)}", &writer)
        end
      end

      def hash_default(hash)
        rows({ "default" => Builtin::HASH.default(hash), "default_proc" => Builtin::HASH.default_proc(hash) }.compact)
      end

      def string(value)
        return [] if Handles.plain_string?(value)

        rows("encoding" => Builtin::STRING.encoding(value), "bytesize" => Builtin::STRING.bytesize(value))
      end

      def match(value)
        groups = Builtin::MATCH.to_a(value)
        Array.new(groups.length) { |n| Child.new(Builtin.decimal(n), groups[n], path: "[#{Builtin.decimal(n)}]") } +
          Builtin::MATCH.named_captures(value).to_a.map { |name, text| Child.new(SafeText.line(name), text) }
      end

      def exception(error)
        rows({ "message" => ExceptionText.message(error), "backtrace" => Builtin::EXCEPTION.backtrace(error),
               "cause" => Builtin::EXCEPTION.cause(error) }.compact)
      end

      def namespace(owner)
        constants = Builtin::MODULE.constants(owner, false).first(MOST).map do |symbol|
          name = SafeText.name(symbol)
          Child.new(name, PassiveRead.own_constant(owner, symbol), path: "::#{name}")
        rescue Commands::Refused
          Child.note(name, "not loaded yet")
        end
        rows("ancestors" => Builtin::MODULE.ancestors(owner)) + constants +
          class_variables_of(owner, ".class_variable_get(:%s)")
      end
    end
  end
end
