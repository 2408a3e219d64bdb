# frozen_string_literal: true

module Bindscope
  # A hook that does not run its block for most of its events. HOST.md has the contract.
  class LineGate
    attr_reader :hook

    def initialize(&reach)
      @hook = TracePoint.new(:line) do |event|
        body = @body
        result = body && (@only_slot ? with_one_value(&body) : with_values(&body))
        reach.call(event, result) if result || !body
      end
    end

    def test=(test)
      @body = test&.body
      @slots = test&.slots
      @only_slot = (@slots.first if @slots&.length.equal?(1))
    end

    private

    def with_one_value = yield Native.event_value(@only_slot)
    def with_values = yield(*@slots.map { |slot| Native.event_value(slot) })
  end
end
