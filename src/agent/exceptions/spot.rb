# frozen_string_literal: true

module Bindscope
  # A place in the code where a frame can stand. What matters at a raise is worked out once for each, so that a raise
  # costs a lookup for every frame up to the one that rescues it.
  class Spot
    MOST_KEPT = 20_000
    FIRST_BATCH = 8
    TEST_RUNNER = %r{/minitest/test\.rb\z|/rspec/core/example\.rb\z|/test/unit/testcase\.rb\z}n
    RACK_PARAMETER = /\A_?env\z/
    # Of an iseq's `to_a`.
    LOCALS = 10
    PARAMETERS = 11

    @by_mark = {}

    class << self
      # Yields the Spot and index of each Ruby frame from `start` to `last`, innermost first.
      def each_in(stack, start = 0, last = stack.length - 1)
        count = FIRST_BATCH
        while start <= last
          count = last - start + 1 if start + count > last
          stack.marks(start, count).each do |mark|
            spot = @by_mark[mark] || learn(stack, start, mark)
            yield spot, start if spot.iseq
            start += 1
          end
          count *= 4 if count < 100
        end
      end

      def at(stack, index)
        each_in(stack, index, index) { |spot| return spot } if index >= 0 && index < stack.length
        nil
      end

      def forget
        @by_mark = {}
        RescueTable.forget
      end

      private

      def learn(stack, index, mark)
        forget if @by_mark.length > MOST_KEPT
        iseq, offset = stack.code(index)
        @by_mark[mark] = new(iseq) { RescueTable.for(iseq).guarding(offset, (stack.frame(index).line unless offset)) }
      end
    end

    # `iseq` is nil for C. `clauses` is nil where no rescue clause guards it.
    attr_reader :iseq, :clauses, :user

    def initialize(iseq)
      # While the code is kept, its mark can mean nothing else.
      return unless (@iseq = iseq)

      @user = UserCode.path?(Code.path(iseq))
      @clauses = yield
    end

    def agent? = iseq.path.start_with?(AGENT_PATH)
    def test_runner? = TEST_RUNNER.match?(iseq.path.b)

    # Whether it is in a Rack app or middleware: a `call(env)`, or a block of the user's that takes `env`.
    def rack?
      @rack = (iseq.label == "call" || (user && Code.block?(iseq))) && takes_env? if NilClass === @rack
      @rack
    end

    private

    def takes_env?
      code = iseq.to_a
      code[PARAMETERS][:lead_num] == 1 && Symbol === code[LOCALS].first && RACK_PARAMETER.match?(code[LOCALS].first)
    end

    Agent.on_disconnect { forget }
  end
end
