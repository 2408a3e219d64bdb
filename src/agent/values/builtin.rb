# frozen_string_literal: true

module Bindscope
  # Ruby's own methods, taken before the program can redefine them: `Builtin::ARRAY.length(array)`.
  #
  # Nothing is ever called on one of the program's values except through here. Even on its own Arrays and Strings,
  # this folder avoids what programs like to patch: each, size, to_s, inspect, hash and ==.
  module Builtin
    def self.capture(owner, names)
      names.each_with_object(Object.new) do |name, captured|
        next unless owner&.method_defined?(name)

        method = owner.instance_method(name)
        captured.define_singleton_method(name) { |receiver, *args, &block| method.bind_call(receiver, *args, &block) }
      end
    end

    CALLABLE = %i[arity name original_name owner parameters source_location super_method].freeze

    # A later Ruby than 3.3 would load set.rb on the first mention of Set.
    CORE_SET = (::Set if RUBY_VERSION >= "4")
    CORE_DATA = (::Data if RUBY_VERSION >= "3.2")

    BASIC = capture(BasicObject, %i[equal? instance_exec])
    OBJECT = capture(Kernel, %i[class dup to_s instance_variables instance_variable_get instance_variable_set
                                instance_variable_defined?
                                method methods private_methods public_methods singleton_class singleton_methods])
    MODULE = capture(Module, %i[=== ancestors autoload? class_variables class_variable_get class_variable_set
                                const_defined? const_get const_source_location constants name singleton_class?
                                instance_method instance_methods
                                method_defined? private_method_defined? protected_method_defined?])
    CLASS = capture(Class, %i[superclass attached_object])
    ARRAY = capture(Array, %i[length slice []=])
    HASH = capture(Hash, %i[length each_pair keys values store fetch key? default default_proc compare_by_identity?])
    SET = capture(CORE_SET, %i[size each to_a])
    STRUCT = capture(Struct, %i[members to_a []=])
    DATA = capture(CORE_DATA, %i[to_h])
    STRING = capture(String, %i[bytesize byteslice encoding eql? getbyte hash to_sym])
    SYMBOL = capture(Symbol, %i[name inspect])
    INTEGER = capture(Integer, %i[to_s bit_length])
    FLOAT = capture(Float, %i[to_s])
    RATIONAL = capture(Rational, %i[numerator denominator])
    COMPLEX = capture(Complex, %i[rectangular])
    RANGE = capture(Range, %i[begin end exclude_end?])
    REGEXP = capture(Regexp, %i[source options])
    MATCH = capture(MatchData, %i[to_a named_captures])
    TIME = capture(Time, %i[getlocal strftime to_i utc?])
    ENCODING = capture(Encoding, %i[name])
    STREAM = capture(IO, %i[inspect closed? flush])
    EXCEPTION = capture(Exception, %i[== exception to_s backtrace cause])
    NAME_ERROR = capture(NameError, %i[name receiver])
    THROW = capture(UncaughtThrowError, %i[tag])
    THREAD = capture(Thread, %i[name status keys [] thread_variables thread_variable_get])
    LOCATION = capture(Thread::Backtrace::Location, %i[to_s])
    SEQUENCE = capture(Enumerator::ArithmeticSequence, %i[begin end step exclude_end?])
    PROC = capture(Proc, %i[arity binding inspect lambda? parameters source_location])
    METHOD = capture(Method, [*CALLABLE, :receiver])
    UNBOUND_METHOD = capture(UnboundMethod, CALLABLE)
    BINDING = capture(Binding, %i[dup eval receiver source_location local_variables local_variable_defined?
                                  local_variable_get local_variable_set implicit_parameters implicit_parameter_get])

    class << self
      def same?(one, other) = BASIC.equal?(one, other)
      def kind?(value, owner) = MODULE.===(owner, value)
      def decimal(integer) = INTEGER.to_s(integer)

      def shield(object)
        %i[respond_to? respond_to_missing?].each do |name|
          object.define_singleton_method(name, Kernel.instance_method(name))
        end
      end
    end

    # Every `eval` asks this class whether it responds to `translate`, which would reach a patched Object.
    shield(RubyVM::InstructionSequence)
  end
end
