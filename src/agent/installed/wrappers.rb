# frozen_string_literal: true

module Bindscope
  # Wraps built-in methods for which Ruby has no event.
  module Wrappers
    class << self
      # The wrapper takes the original method, the arguments, the keywords and the block.
      def wrap(name, *owners, &wrapper)
        original = owners.first.method(name)
        body = proc do |*arguments, **options, &block|
          Wrappers.transparently { wrapper.call(original, arguments, options, block) }
        end
        owners.each { |owner| redefine(owner.singleton_class, name, body) }
        redefine(Kernel, name, body) if owners.include?(Kernel)
      end

      # In place, since a prepended module would show among the ancestors.
      def redefine(owner, name, body = nil, &block)
        verbose = $VERBOSE
        $VERBOSE = nil
        hidden = owner.private_method_defined?(name)
        return if owner.frozen?

        owner.define_method(name, body || block)
        owner.__send__(:private, name) if hidden
      ensure
        $VERBOSE = verbose
      end

      # An error must read as if the method were not wrapped.
      def transparently
        yield
      rescue Exception => e # rubocop:disable Lint/RescueException
        last = e.backtrace&.rindex { |line| line.start_with?(AGENT_PATH) }
        e.set_backtrace(without_wrapper(e.backtrace, last)) if last
        raise
      end

      private

      # A C method's entry has the file and line of its caller.
      def without_wrapper(backtrace, last)
        callers = backtrace.drop(last + 1)
        ["#{callers.first.to_s.rpartition(':in ').first}:in #{backtrace.first.rpartition(':in ').last}", *callers]
      end
    end
  end
end
