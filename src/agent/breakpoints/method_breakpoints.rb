# frozen_string_literal: true

module Bindscope
  # The method breakpoints, which look for their methods again whenever a class body ends or a file loads.
  module MethodBreakpoints
    @breakpoints = []

    class << self
      def set(specs)
        @breakpoints.each(&:disable)
        @class_hook&.disable
        @breakpoints = specs.map { |spec| MethodBreakpoint.new(spec) }
        return if specs.empty?

        @class_hook = TracePoint.new(:end) { refresh }
        @class_hook.enable
        refresh
      end

      def script_added(script)
        @breakpoints.each { |breakpoint| breakpoint.note(script) }
        refresh
      end

      def refresh = @breakpoints.each(&:refresh)
    end

    Scripts.on_add { |script| script_added(script) }
    Agent.on_disconnect { set([]) }
    Commands.define("setMethodBreakpoints") do |args|
      set(args["breakpoints"])
      nil
    end
  end
end
