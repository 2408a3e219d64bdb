# frozen_string_literal: true

module Bindscope
  # The readable form of a library's value. It is chosen by the name of a class, so it loads nothing.
  #
  # A view runs none of the program's code. Its `initialize` checks the layout, and the value's instance variables stay
  # among its children in any case.
  class View
    include Fields

    BY_NAME = {} # rubocop:disable Style/MutableConstant

    class << self
      # nil for a value that has no view, or a layout that its view does not know.
      def of(value)
        owner = Builtin::OBJECT.class(value)
        return if Shape::BY_CLASS.key?(owner)

        owner = Builtin::CLASS.superclass(owner) until (view = BY_NAME[Builtin::MODULE.name(owner)]) ||
                                                       Shape::BY_CLASS.key?(owner)
        (view || (Views::Record if Views::Record.form_object?(value)))&.new(value)
      rescue StandardError
        nil
      end

      private

      # Subclasses of these get the view too.
      def shows(*class_names) = class_names.map { |name| BY_NAME[name] = self }
    end

    attr_reader :value

    def initialize(value)
      @value = value
    end

    # Takes the Preview that is being written. nil leaves the value its usual one.
    def preview(_out) = nil

    # The children that come before the instance variables.
    def rows = []

    # Those of them that code in the value's own methods is about.
    def rows_of_self = []

    # An Array of the value's numbered contents, and the path to it.
    def items = nil
    def items_path = ""

    # Whether an instance variable is the library's own business.
    def internal?(_name) = true

    # The row that calling this method would give, if that is certain.
    def read(name) = (rows.find { |row| row.name.eql?(name) && row.path } if library_method?(name))

    # The same for `value[key]`.
    def index(_key) = nil

    private

    # Matches the files of the methods that `read` stands in for.
    def library = %r{/(?:action_(?:controller|dispatch|view)|abstract_controller|active_(?:model|record|support)|rack)/}

    # False once the program has overridden or stubbed the method.
    def library_method?(name)
      method = MethodLookup.find(value, name.to_sym)
      path, = Builtin::METHOD.source_location(method) if method
      path&.b&.match?(library)
    end

    # A row for what the method of that name gives.
    def row(name, held) = Child.new(name, held, path: (".#{name}" if library_method?(name)))

    def class_name = Shape.class_name(value)

    # A framework's namespaces would leave no room for the contents.
    def short_name = class_name.sub(/\A(?:Action|Active|Rack)[\w:]*::/, "")

    def own_variables
      Builtin::OBJECT.instance_variables(value).reject { |name| internal?(SafeText.name(name)) }
    end
  end
end
