# frozen_string_literal: true

module Bindscope
  # Early Ruby 3.1 (its bug 18730) and Ruby 4.0 free an iseq's list of aimed hooks with the last of them, even when
  # they are about to run that list. So wherever hooks may be removed at such a moment, one more is added first.
  module HookListGuard
    SHOWS_EVENT_FLAGS = RUBY_VERSION < "3.2"
    NEEDED = SHOWS_EVENT_FLAGS || RUBY_VERSION >= "4"
    FLAGS = { line: 0x1, end: 0x4, return: 0x10, b_return: 0x200 }.freeze

    class << self
      def keep
        iseq = NEEDED && list_yet_to_run? && Frames.running_iseq
        return unless iseq

        thread = Thread.current
        hook = TracePoint.new(*FLAGS.keys) { hook.disable if Thread.current.equal?(thread) }
        hook.enable(target: iseq)
      rescue ArgumentError
        # Code without events has no list.
        nil
      end

      private

      def list_yet_to_run?
        flag = FLAGS[Quiet.event]
        # The hooks on all code run before the aimed ones.
        Quiet.opening? || (flag && maybe_hooked_on_all_code?(flag))
      end

      def maybe_hooked_on_all_code?(flag)
        !SHOWS_EVENT_FLAGS || Native.variable("ruby_vm_event_flags")[0, 4].unpack1("L").anybits?(flag)
      end
    end
  end
end
