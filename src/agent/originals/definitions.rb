# frozen_string_literal: true

module Bindscope
  module Originals # :nodoc:
    # Goes in front of a `method_added` of the program's, and passes on all but the agent's own changes.
    module Unheard
      HOOKS = %i[method_added method_removed singleton_method_added singleton_method_removed].freeze
      MAIN_RACTOR = Ractor.current

      class << self
        def now? = MAIN_RACTOR.equal?(Ractor.current) && Thread.current.equal?(@thread)

        def changing(owner)
          holder = owner.singleton_class? ? owner : owner.singleton_class
          prepend_features(holder) if listens?(holder)
          @thread = Thread.current
          yield
        ensure
          @thread = nil
        end

        private

        def listens?(holder)
          return false if holder.frozen? || holder.include?(Own)

          HOOKS.any? do |name|
            next holder.method_defined?(name) unless holder.private_method_defined?(name)

            holder.instance_method(name).source_location
          end
        end
      end

      private

      def method_added(name) = (super unless Unheard.now?)
      def method_removed(name) = (super unless Unheard.now?)
      def singleton_method_added(name) = (super unless Unheard.now?)
      def singleton_method_removed(name) = (super unless Unheard.now?)
    end

    # Substitutes for the methods that call those hooks.
    module ForModule
      def define_method(name, *method, &body) = Unheard.changing(self) { native_define_method(name, *method, &body) }
      def alias_method(name, original) = Unheard.changing(self) { native_alias_method(name, original) }
      def remove_method(name) = Unheard.changing(self) { native_remove_method(name) }
    end

    # Given one name, `private` would ask whether it converts to an Array.
    def self.make_private(owner, name) = owner.instance_exec { private [name] }

    Originals.substitute(ForModule, Module)
  end
end
