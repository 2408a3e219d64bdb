# frozen_string_literal: true

module Bindscope
  # The `self` of a user's hook. Its instance variables last as long as the hook.
  class HookContext
    # Ruby runs no hook inside another, so the usual `binding.break` would do nothing here.
    BINDING_STOPS = %i[break b irb pry].freeze

    # `log` and `stop` are Procs of the hook's.
    def initialize(log, stop)
      define_singleton_method(:log) { |*values| log.call(values) }
      define_singleton_method(:stop) { |message = nil| stop.call(message) }
      define_singleton_method(:debugger) { stop.call(nil) }
    end

    def self.lend_stops(binding, context)
      BINDING_STOPS.map { |name| binding.define_singleton_method(name) { |*| context.stop } }
    end

    def inspect = "#<trace hook>"

    private

    # So that a classic recipe can be pasted whole.
    def set_trace_func(hook) = hook # rubocop:disable Naming/AccessorMethodName
  end
end
