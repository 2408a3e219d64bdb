# frozen_string_literal: true

module Bindscope
  # What an evaluation at a stop does is no part of the program's trace, in whichever thread it does it.
  module TraceSilence
    class << self
      def now? = @held && (Stop.evaluating? || !@held.key?(Thread.current))

      def hold
        held = {}.compare_by_identity
        Thread.list.map { |thread| held[thread] = true }
        @held = held
      end

      def release = @held = nil
    end

    Stop.on_enter { hold }
    Stop.on_leave { release }
    Agent.on_disconnect { release }
  end
end
