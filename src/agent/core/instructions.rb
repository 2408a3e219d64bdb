# frozen_string_literal: true

module Bindscope
  # What one line of an iseq does, read from its bytecode, which is right even where the source has since changed.
  module Instructions
    KEPT = 200

    @known = {}.compare_by_identity

    class << self
      # Each is [name, first operand].
      def on(iseq, line)
        @known.clear if @known.length > KEPT
        (@known[iseq] ||= by_line(iseq))[line] || []
      end

      def call?(iseq, line, names) = on(iseq, line).any? { |_, call| Hash === call && names.include?(call[:mid]) }

      # Whether the line calls one of these names, or has it as a Symbol, as in `send(:name)` and `tap(&:name)`.
      def name?(iseq, line, names)
        call?(iseq, line, names) || on(iseq, line).any? { |_, operand| Symbol === operand && names.include?(operand) }
      end

      private

      def by_line(iseq)
        found = {}
        line = nil
        iseq.to_a.last.each do |item|
          line = item if Integer === item
          (found[line] ||= []) << item.first(2) if Array === item
        end
        found
      end
    end
  end
end
