# frozen_string_literal: true

module Bindscope
  # Puts the methods of KernelHelpers and BindingHelpers where Ruby finds them: for good when the program
  # requires "bindscope", and otherwise only while console input that names them runs.
  module Helpers
    KERNEL_NAMES = %i[ref write_pair peval local scope].freeze

    class << self
      def install
        @installed = true
        Warnings.off { all(Kernel).map { |owner, name, body| define(owner, name, body) } }
      end

      # On BasicObject, they reach every self and lose to any method of the program's.
      def lend(source, &)
        lent = all(BasicObject).select { |owner, name, _| source.include?(name.name) && free?(owner, name) }
        lent.map { |owner, name, body| define(owner, name, body) }
        source.include?("write_pair") ? CallText.keeping_source(&) : yield
      ensure
        lent&.map { |owner, name, _| owner.remove_method(name) if BasicObject.equal?(owner) || !@installed }
      end

      private

      def all(home)
        KERNEL_NAMES.map { |name| [home, name, KernelHelpers.instance_method(name)] } +
          %i[of_caller callers].map { |name| [Binding, name, BindingHelpers.instance_method(name)] } +
          [[Binding.singleton_class, :of_caller, BindingHelpers::OfClass.instance_method(:of_caller)]]
      end

      def free?(owner, name) = !(owner.frozen? || owner.method_defined?(name) || owner.private_method_defined?(name))

      def define(owner, name, body)
        owner.define_method(name, body)
        Originals.make_private(owner, name) if KERNEL_NAMES.any? { |function| function.equal?(name) }
      end
    end

    $LOAD_PATH << File.join(AGENT_ROOT, "lib")
  end
end
