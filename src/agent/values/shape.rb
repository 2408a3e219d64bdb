# frozen_string_literal: true

module Bindscope
  # Which of Ruby's built-in structures a value has, found without asking the value.
  module Shape
    BY_CLASS = {
      NilClass => :nil, TrueClass => :boolean, FalseClass => :boolean, Integer => :integer, Float => :float,
      Rational => :rational, Complex => :complex, String => :string, Symbol => :symbol, Regexp => :regexp,
      Array => :array, Hash => :hash, Struct => :struct, Range => :range, Time => :time, MatchData => :match,
      Module => :module, Exception => :exception, Proc => :proc, Method => :method, Binding => :binding,
      UnboundMethod => :unbound_method, Encoding => :encoding, IO => :stream, Object => :object,
      Thread => :thread, Thread::Backtrace::Location => :location, Enumerator::ArithmeticSequence => :sequence,
      BasicObject => :object, Builtin::CORE_DATA => :data, Builtin::CORE_SET => :set
    }.compare_by_identity.freeze

    # Classes of the standard library, which may load later or never.
    BY_NAME = { "Set" => :set, "Date" => :date, "DateTime" => :date_time, "BigDecimal" => :decimal }.freeze

    class << self
      def of(value)
        owner = Builtin::OBJECT.class(value)
        until (shape = BY_CLASS[owner] || BY_NAME[Builtin::MODULE.name(owner)])
          owner = Builtin::CLASS.superclass(owner)
        end
        shape
      end

      def class_name(value) = module_name(Builtin::OBJECT.class(value))

      def module_name(owner)
        name = Builtin::MODULE.name(owner)
        return SafeText.line(name) if name
        return singleton_name(owner) if Builtin::MODULE.singleton_class?(owner)

        Builtin.kind?(owner, Class) ? "#<anonymous class>" : "#<anonymous module>"
      end

      private

      def singleton_name(singleton)
        return "#<singleton class>" if RUBY_VERSION < "3.2"

        attached = Builtin::CLASS.attached_object(singleton)
        "#<Class:#{Builtin.kind?(attached, Module) ? module_name(attached) : "#<#{class_name(attached)}>"}>"
      end
    end
  end
end
