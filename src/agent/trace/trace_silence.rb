# frozen_string_literal: true

module Bindscope
  # Events that are no part of the program's trace.
  module TraceSilence
    class << self
      # Those of an evaluation at a stop, also in a thread that it starts.
      def now? = @held && (Stop.evaluating? || !@held.key?(Thread.current))

      # Ruby makes C calls as it compiles: for the main file, on no line, and to what Builtin has put on its compiler.
      def compiling?(event) = event.lineno.equal?(0) || probe?(event)

      def hold
        held = {}.compare_by_identity
        Thread.list.map { |thread| held[thread] = true }
        @held = held
      end

      def release = @held = nil

      private

      def probe?(event) = RubyVM::InstructionSequence.equal?(event.self) && event.method_id.start_with?("respond_to")
    end

    Stop.on_enter { hold }
    Stop.on_leave { release }
    Agent.on_disconnect { release }
  end
end
