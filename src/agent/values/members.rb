# frozen_string_literal: true

module Bindscope
  # The named rows under a value.
  module Members
    class << self
      def of(value)
        shape = Shape.of(value)
        variables = instance_variables_of(value)
        variables.reject! { |child| child.name.eql?("@hash") } if shape.equal?(:set)
        viewed(value, :rows) + BuiltinMembers.of(value, shape) + variables
      rescue StandardError
        # Allocated but never initialized, for one.
        instance_variables_of(value)
      end

      # The rows that a value's view has, if it can make them.
      def viewed(value, sort)
        View.of(value)&.__send__(sort) || []
      rescue StandardError
        []
      end

      # [name, value] pairs.
      def fields(value, shape)
        return Builtin::STRUCT.members(value).zip(Builtin::STRUCT.to_a(value)) if shape.equal?(:struct)

        Builtin::DATA.to_h(value).to_a
      end

      # The user's own come first. `bare` paths are for code whose self the value is.
      def instance_variables_of(value, bare: false)
        symbols = Builtin::OBJECT.instance_variables(value)
        path = Path.calling(value, "Kernel", :instance_variable_get) unless bare || symbols.empty?
        view = View.of(value)
        rows = symbols.map do |symbol|
          name = SafeText.name(symbol)
          current = Builtin::OBJECT.instance_variable_get(value, symbol)
          child = Child.new(name, current, path: bare ? name : path.call(":#{name}")) do |replacement|
            Builtin::OBJECT.instance_variable_set(value, symbol, replacement)
          end
          child.internal = view&.internal?(name)
          child
        end
        rows.partition { |row| !row.internal && !row.name.start_with?("@_") }.inject(:+)
      end

      def class_variables_of(owner, bare: false)
        path = Path.calling(owner, "Module", :class_variable_get) unless bare
        Builtin::MODULE.class_variables(owner).map do |symbol|
          name = SafeText.name(symbol)
          current = Builtin::MODULE.class_variable_get(owner, symbol)
          Child.new(name, current, path: bare ? name : path.call(":#{name}")) do |replacement|
            Builtin::MODULE.class_variable_set(owner, symbol, replacement) # rubocop:disable Style/ClassVars
          end
        rescue RuntimeError
          Child.note(name, "overtaken by an ancestor's")
        end
      end
    end
  end
end
