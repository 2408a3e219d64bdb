# frozen_string_literal: true

module Bindscope
  # Says when the process is about to end without `at_exit`, or to become another.
  #
  # It wraps those methods, because a hook on C calls would make Ruby report every `+` and `[]`.
  module Departures
    NAMES = %i[exit! exec _fork daemon].freeze

    class << self
      def watch(&listener)
        Warnings.off { wrap_all } unless @listener
        @listener = listener
      end

      def announce = @listener.call

      def hide_agent(error)
        error.set_backtrace(error.backtrace.reject { |line| line.start_with?(AGENT_PATH) })
      end

      private

      def wrap_all
        NAMES.map do |name|
          wrap(Process.singleton_class, name)
          wrap(Kernel.singleton_class, name)
          Originals.make_private(Kernel, name) if wrap(Kernel, name)
        end
      end

      def wrap(owner, name)
        original = OwnMethod.of(owner, name)
        return unless original && !owner.frozen?

        owner.define_method(name) do |*arguments, **options|
          Departures.announce
          original.bind_call(self, *arguments, **options)
        rescue StandardError => e
          Departures.hide_agent(e)
          raise
        end
      end
    end
  end
end
