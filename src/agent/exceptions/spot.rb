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
    # The Spot where a rescue clause guards it, and otherwise nil.
    @guarded = {}
    @on_forget = Listeners.new

    class << self
      def on_forget(&) = @on_forget.add(&)

      # Yields the Spot and index of each frame up to `last` that a rescue clause guards, innermost first. It runs at
      # every raise, so the other frames are passed in C.
      def each_guarded(stack, last, &)
        return each_not_passed(stack, last, &) if stack.passes_plain?

        each_batch(stack, 0, last) do |marks, start|
          spots = @guarded.fetch_values(*marks) { true }
          while (offset = spots.index { |spot| spot })
            spot = Spot === spots[offset] ? spots[offset] : learn(stack, start + offset, marks[offset])
            yield spot, start + offset if spot.clauses
            spots[offset] = nil
          end
        end
      end

      # The index of the innermost Ruby frame from `first` to `last` whose Spot the block accepts.
      def index(stack, first, last)
        each_batch(stack, first, last) do |marks, start|
          marks.each_index do |offset|
            spot = learn(stack, start + offset, marks[offset])
            return start + offset if spot.iseq && yield(spot)
          end
        end
        nil
      end

      def at(stack, index)
        return unless index >= 0 && index < stack.length

        spot = learn(stack, index, stack.marks(index, 1).first)
        spot if spot.iseq
      end

      def forget
        @by_mark = {}
        @guarded = {}
        RescueTable.forget
        @on_forget.call
      end

      private

      def each_not_passed(stack, last)
        index = -1
        while index < last && (index = stack.pass_plain(index + 1, last)) <= last
          mark = stack.mark(index)
          spot = learn(stack, index, mark)
          spot.clauses ? yield(spot, index) : stack.note_plain(mark)
        end
      end

      def each_batch(stack, start, last)
        while (left = last - start) >= 0
          yield stack.marks(start, left < BATCH ? left + 1 : BATCH), start
          start += BATCH
        end
      end

      def learn(stack, index, mark)
        @by_mark.fetch(mark) do
          forget if @by_mark.length > MOST_KEPT
          iseq, offset = stack.code(index)
          spot = new(iseq) { RescueTable.for(iseq).guarding(offset, (stack.frame(index).line unless offset)) }
          @guarded[mark] = spot.clauses && spot
          @by_mark[mark] = spot
        end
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
