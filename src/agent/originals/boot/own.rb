# frozen_string_literal: true

module Bindscope
  module Originals # :nodoc:
    # Extends each class and module of the agent, to give its methods their hidden names as well.
    module Own
      # Ruby's C code calls these by their real names, so each class has copies that the program's cannot replace.
      CALLED_BACK = %i[hash eql? == respond_to? respond_to_missing? exception backtrace message to_s].freeze
      CALLED_BACK_ON_CLASS = %i[new exception === respond_to?].freeze
      ALIASES = REAL_NAMES.keys.group_by(&REAL_NAMES).freeze

      class << self
        def adopt(owner)
          return owner if Own === owner || !(owner.name || "Bindscope").start_with?("Bindscope")

          [owner, owner.singleton_class].each do |holder|
            (holder.instance_methods(false) + holder.private_instance_methods(false)).each { hide(holder, _1) }
          end
          owner.extend(Own)
          copy(owner.singleton_class, Class === owner ? CALLED_BACK_ON_CLASS : %i[respond_to?])
          copy(owner, CALLED_BACK) if Class === owner
          owner
        end

        # A class of the agent's own, with copies of the methods of a library's.
        def subclass(base)
          made = adopt(Class.new(base))
          base.instance_methods(false).each { |name| made.define_method(name, base.instance_method(name)) }
          made
        end

        def hide(holder, name)
          ALIASES[name]&.each { |hidden| holder.__send__(:public, holder.alias_method(hidden, name)) }
        end

        private

        def copy(holder, names)
          (names - holder.instance_methods(false)).each do |name|
            next unless holder.method_defined?(name) || holder.private_method_defined?(name)

            holder.define_method(name, holder.instance_method(name))
          end
        end
      end

      private

      def method_added(name) = Own.hide(self, name) # rubocop:disable Lint/MissingSuper
      def singleton_method_added(name) = Own.hide(singleton_class, name) # rubocop:disable Lint/MissingSuper
    end

    # The agent keys many a Hash by these, and Ruby then calls the two methods by their real names.
    %i[hash eql?].each { |name| RubyVM::InstructionSequence.define_method(name, Kernel.instance_method(name)) }

    # Ruby guards such a call against recursion. The first time in each method, within hooks and without, that calls
    # Hash#default. So this is the first time.
    first_use = proc do
      key = RubyVM::InstructionSequence.of(first_use)
      table = [key].to_h { [key, 1] }
      %i[fetch key? delete].each { |name| table.dup.__send__(name, key) }
      table.__send__(:[]=, key, 1)
    end
    TracePoint.new(:b_call) { first_use.call }.enable(target: first_use, &first_use)

    # The embedded engine defines this one in C.
    Own.adopt(Native) if defined?(Native)
  end
end
