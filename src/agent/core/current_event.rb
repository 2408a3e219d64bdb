# frozen_string_literal: true

module Bindscope
  # The trace event whose hook this thread is in.
  module CurrentEvent
    # Any TracePoint answers for the running event, even one that was never enabled.
    ANY_HOOK = TracePoint.new { nil }

    # Such as :line. Nil outside a hook.
    def self.kind
      ANY_HOOK.event
    rescue RuntimeError
      nil
    end
  end
end
