# frozen_string_literal: true

module Bindscope
  # The user's hooks that are switched on.
  module TraceHooks
    @hooks = []

    class << self
      # A hook that is sent again unchanged keeps its variables.
      def set(specs)
        kept, dropped = @hooks.partition { |hook| hook.enabled? && specs.include?(hook.spec) }
        dropped.map(&:disable)
        @hooks = specs.map { |spec| kept.find { |hook| hook.spec.eql?(spec) } || TraceHook.new(spec) }
        # Ruby runs the newest hook first.
        (@hooks - kept).reverse.map(&:enable)
        nil
      end
    end

    Agent.on_disconnect { set([]) }
    Commands.define("setTraceHooks") { |args| set(args["hooks"]) }
  end
end
