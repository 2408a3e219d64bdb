# frozen_string_literal: true

module Bindscope
  # A hook that does not run its block for most of its events. HOST.md has the contract. line_gate.c decides, where it
  # has been built: Ruby takes as long to enter an empty block as the program takes for a call.
  class LineGate
    LIBRARY = File.join(AGENT_ROOT, "installed", "line_gate.so")
    EVENTS = { line: 0x1, b_return: 0x200 }.freeze
    MOST_SLOTS = 8
    WORDS = 10 + MOST_SLOTS
    CALLBACKS = %w[rb_tracearg_from_tracepoint rb_proc_call_with_block rb_ractor_local_storage_value].freeze

    class << self
      attr_reader :callbacks, :main_key

      def load
        @function ||= Layout.known? && Native.symbol("bindscope_line_gate", LIBRARY)
        return unless @function

        @callbacks = CALLBACKS.map { |name| Native.symbol(name) }
        @main_key = Native.function("rb_ractor_local_storage_value_newkey", 0).call
        Native.function("rb_ractor_local_storage_value_set", 2).call(@main_key, Native.value_of(true))
        @new_hook = Native.function("rb_tracepoint_new", 4)
      end

      # How many frames lie between a gate's event and its block, that block's included.
      def own_frames = callbacks ? 1 : 3

      def native_hook(event, memory)
        Native.without_gc { Native.object(@new_hook.call(0, EVENTS.fetch(event), @function, memory.to_i)) }
      end
    end

    attr_reader :hook

    def initialize(event = :line, &reach)
      @reach = reach
      @context = @floor = 0
      @hook = LineGate.callbacks ? hook_in_c(event) : TracePoint.new(event) { |current| decide(current) }
    end

    def test=(test)
      return if test.equal?(@test)

      @test = test
      write if @memory
    end

    # From now on, the running fiber's frames above this height may be passed.
    def pass_above(height)
      return if !@memory || @floor.positive?

      @context = Layout.context_of(Thread.current)
      @floor = Layout.control_frames(@context, height).first.address
      write
    end

    private

    # While the hook is enabled it is kept, and so is all that it points to.
    def hook_in_c(event)
      @memory = Native.allocate(WORDS * Native::WORD)
      write
      LineGate.native_hook(event, @memory).tap { |hook| hook.instance_variable_set(:@gate, self) }
    end

    def decide(event)
      test = @test
      result = test&.in_binding(event.binding)
      @reach.call(event, result) if result || !test
    end

    def write
      test = @test if @test && @test.slots.length <= MOST_SLOTS
      slots = test ? test.slots : []
      @pins = [@reach, *test&.body].map { |block| Native.pin(block) }
      words = [*LineGate.callbacks, LineGate.main_key, Native.value_of(nil), Native.value_of(@reach), @context, @floor,
               test ? Native.value_of(test.body) : 0, slots.length, *slots]
      @memory[0, words.length * Native::WORD] = words.pack("J*")
    end

    Agent.on_start { load }
  end
end
