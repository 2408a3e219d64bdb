# frozen_string_literal: true

module Bindscope
  # Early Ruby 3.1 frees an iseq's list of aimed hooks with the last of them, even when it is about to run that list
  # (Ruby bug 18730). So a hook on all code that stops, where breakpoints may be removed, first adds one more to it.
  module HookListGuard
    NEEDED = RUBY_VERSION < "3.2"

    def self.keep
      iseq = Frames.of_this_thread.first&.iseq if NEEDED
      return unless iseq

      thread = Thread.current
      hook = TracePoint.new(:line, :return, :b_return, :end) { hook.disable if Thread.current.equal?(thread) }
      hook.enable(target: iseq)
    end
  end
end
