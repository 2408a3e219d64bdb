# frozen_string_literal: true

module Bindscope
  # Ruby's own methods and constants, as they were before the program began. ../README.md has the design.
  #
  # Each method is kept in a refinement, under a hidden name. So the program cannot list it, and its own calls are as
  # fast as ever, which they would not be if the real name were refined.
  module Originals
    CLASSES = [
      BasicObject, Object, Module, Class, NilClass, TrueClass, FalseClass, Numeric, Integer, Float, Rational, Complex,
      String, Symbol, Regexp, MatchData, Encoding, Array, Hash, Range, Struct, Enumerator, Time, Random, Binding, Proc,
      Method, UnboundMethod, Exception, NameError, SystemExit, SystemCallError, IO, File, File::Stat, Dir, Fiber,
      Thread, Thread::Mutex, Thread::Queue, Thread::ConditionVariable, Thread::Backtrace::Location, Ractor, TracePoint,
      ObjectSpace::WeakMap, Process::Status, RubyVM, RubyVM::InstructionSequence
    ].freeze
    SINGLETONS = [Kernel, Process, Signal, GC, ObjectSpace, Marshal, Math, Warning, ENV].freeze
    # What a library's class overrides of these is what the agent wants: the text of a Pathname, say.
    OVERRIDABLE = { Object => %i[to_s <=> =~], Class => %i[new] }.freeze
    # Ruby 3.3 caches a refined call only if the receiver's own class has the method, so these are repeated.
    FREQUENT = %i[equal? == === new].freeze
    REAL_NAMES = HIDDEN_NAMES.values.map(&:invert).inject(:merge).freeze
    EACH = HIDDEN_NAMES[:call][:each]
    NO_ARGUMENTS = [].freeze

    # Encloses every file, so that its constants come before those of Object, which the program may swap.
    module Scope
      (MENTIONED_CONSTANTS & Object.constants).each do |name|
        const_set(name, Object.const_get(name)) unless Object.autoload?(name)
      end
    end

    # Takes the place of `::Kernel` and `::Module` in text that is evaluated in the program's frames.
    module InFrame
      Kernel.singleton_methods(false).each do |name|
        define_singleton_method(name, Kernel.instance_method(name)) if Kernel.private_method_defined?(name)
      end
      define_singleton_method(:nesting, &Module.method(:nesting))
    end

    # Scope uses this.
    module Methods
      owners = CLASSES + (CLASSES - [BasicObject, Object] + SINGLETONS + [StandardError]).map(&:singleton_class)
      REFINEMENTS = owners.to_h { |owner| [owner, refine(owner) { nil }] }.compare_by_identity
    end

    # [owner, hidden name, body] for each method that would call another by its real name, and so cannot be copied.
    @uncopied = []

    class << self
      # Gives a body from `forwarding` to each hidden name that is no copy.
      def forward(forwarding, walk)
        body = Hash.new { |known, name| known[name] = forwarding.instance_method(name) }
        unkept = REAL_NAMES.keys - Methods::REFINEMENTS[BasicObject].instance_methods(false)
        unkept.each { |hidden| define(BasicObject, hidden, body[:by_real_name]) }
        @uncopied.each { |owner, hidden, name| define(owner, hidden, body[name]) }
        walked = Enumerable.instance_methods & REAL_NAMES.values
        walked.each { |name| walk.define_method(name, Enumerable.instance_method(name)) }
        %i[to_splat to_spread].each do |name|
          replace(BasicObject, name, body[name])
          replace(Array, name, Kernel.instance_method(:itself))
        end
      end

      # The methods of `substitutes` stand in for their namesakes.
      def substitute(substitutes, *owners)
        substitutes.instance_methods(false).product(owners) do |name, owner|
          replace(owner, name, substitutes.instance_method(name))
        end
      end

      def replace(owner, name, method)
        %i[call self].each { |kind| HIDDEN_NAMES[kind][name]&.then { |hidden| define(owner, hidden, method) } }
      end

      private

      def define(owner, hidden, method) = Methods::REFINEMENTS[owner].define_method(hidden, method)

      def keep_methods(owner, called)
        sources = owner.ancestors.take_while { |source| !source.equal?(owner.superclass) }
        names = (sources.flat_map { |source| source.instance_methods(false) } | FREQUENT) - OVERRIDABLE.fetch(owner, [])
        names.each { |name| keep(owner, name, HIDDEN_NAMES.keys) if called[name] && owner.public_method_defined?(name) }
        keep_functions(owner, sources) unless owner.singleton_class?
      end

      def keep_functions(owner, sources)
        sources.flat_map { |source| source.private_instance_methods(false) }.each do |name|
          keep(owner, name, %i[self]) if HIDDEN_NAMES[:self][name] && owner.private_method_defined?(name)
        end
      end

      def keep(owner, name, kinds)
        method = owner.instance_method(name)
        kinds.each do |kind|
          next unless (hidden = HIDDEN_NAMES[kind][name])

          body = :through_each if method.owner == Enumerable
          body = :as_enumerator if kind == :enum && !(name == :select && owner.singleton_class?)
          body ? @uncopied << [owner, hidden, body] : define(owner, hidden, method)
        end
      end
    end

    REAL_NAMES.invert.then { |called| Methods::REFINEMENTS.each_key { |owner| keep_methods(owner, called) } }
  end
end
