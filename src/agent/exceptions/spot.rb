# frozen_string_literal: true

module Bindscope
  # A place in the code where a frame can stand. What matters at a raise is worked out once for each, so that a raise
  # costs a lookup for every frame up to the one that rescues it.
  class Spot
    MOST_KEPT = 20_000
    BATCH = 40
    TEST_RUNNER = %r{/minitest/test\.rb\z|/rspec/core/example\.rb\z|/test/unit/testcase\.rb\z}n
    RACK_PARAMETER = /\A_?env\z/
    # Of an iseq's `to_a`.
    LOCALS = 10
    PARAMETERS = 11

    @by_mark = {}

    class << self
      # Yields the Spot and index of each Ruby frame from `start` to `last`, innermost first, or of only those that a
      # rescue clause guards. It runs at every raise, where a block for each frame would double the cost.
      def each_in(stack, start, last, guarded_only = false) # rubocop:disable Style/OptionalBooleanParameter
        while start <= last
          marks = stack.marks(start, last - start < BATCH ? last - start + 1 : BATCH)
          offset = -1
          while (mark = marks[offset += 1])
            spot = @by_mark[mark] || learn(stack, start + offset, mark)
            yield spot, start + offset if spot.clauses || (!guarded_only && spot.iseq)
          end
          start += BATCH
        end
      end

      def index(stack, start, last)
        each_in(stack, start, last) { |spot, index| return index if yield spot }
        nil
      end

      def at(stack, index)
        return unless index >= 0 && index < stack.length

        mark = stack.marks(index, 1).first
        spot = @by_mark[mark] || learn(stack, index, mark)
        spot if spot.iseq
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
