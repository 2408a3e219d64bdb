# frozen_string_literal: true

module Bindscope
  # What the agent knows of CRuby's memory, chiefly for two things that no API gives: which call a Binding belongs to,
  # and the frames of a blocked thread. It holds for 3.1 to 4.0 (vm_core.h), and is checked at start.
  module Layout
    FIRST_UNKNOWN_VERSION = "4.1"
    # Offsets in words: of RTypedData's data, rb_binding_t's ep, rb_debug_inspector_t's contexts, and
    # rb_thread_t's self.
    DATA = 4
    BINDING_ENVIRONMENT = 1
    INSPECTOR_ROWS = 3
    THREAD_SELF = 2
    THREAD_WORDS_TO_SEARCH = 48
    # rb_trace_arg_t begins {event, ec, cfp}, and rb_execution_context_t {vm_stack, vm_stack_size, cfp}.
    EVENT_WORDS = 10
    EVENT_CONTEXT = 1
    EVENT_FRAME = 2
    CONTEXT_FRAME = 2
    FRAME_TYPE_MASK = 0x7fff0001
    C_FRAME_TYPE = 0x55550001

    # The start of rb_control_frame_t, with its address.
    ControlFrame = Struct.new(:address, :pc, :sp, :iseq, :receiver, :environment) do
      def ruby? = !iseq.zero? && !pc.zero?
      def c? = iseq.zero? && Native.words(environment, 1).first & FRAME_TYPE_MASK == C_FRAME_TYPE
    end

    class << self
      attr_reader :frame_size

      def known? = @known

      def check
        return unless RUBY_VERSION < FIRST_UNKNOWN_VERSION

        @event, deeper = sample_events
        return unless deeper

        @frame_size = @event[EVENT_FRAME] - deeper[EVENT_FRAME]
        thread = Native.words(data_of(Thread.current), THREAD_WORDS_TO_SEARCH)
        @context_index = thread.index(@event[EVENT_CONTEXT]) if thread[THREAD_SELF] == Native.value_of(Thread.current)
        @known = !@context_index.nil? && (6..9).cover?(@frame_size / Native::WORD) && environments_agree?
      end

      def rows_known? = @rows_known

      # The debug inspector's own table, which spares four calls for each frame. The block gives a row to check it by.
      def rows_of(inspector)
        return unless @known && !false.equal?(@rows_known)

        rows = Native.object(Native.words(inspector, INSPECTOR_ROWS + 1).last)
        @rows_known ||= Array === rows && Array === rows[0] && yield.first(3).zip(rows[0]).all? { |a, b| a.equal?(b) }
        rows if @rows_known
      end

      # Equal for the Bindings of one call, for as long as one of them is kept.
      def environment_of(binding)
        Native.words(data_of(binding), BINDING_ENVIRONMENT + 1).last if @known
      end

      # The execution context of the fiber that the thread is running.
      def context_of(thread) = Native.words(data_of(thread), @context_index + 1).last

      def control_frame(address) = ControlFrame.new(address, *Native.words(address, 5))

      # Those of Ruby code and C methods, innermost first: all, or the outermost `count`. The very last is a dummy.
      def control_frames(context, count = nil)
        stack, size, innermost = Native.words(context, CONTEXT_FRAME + 1)
        return [] if stack.zero? || innermost.zero?

        last = stack + (size * Native::WORD) - (2 * @frame_size)
        frames = []
        last.step(innermost, -@frame_size) do |address|
          frame = control_frame(address)
          frames << frame if frame.ruby? || frame.c?
          break if frames.length.equal?(count)
        end
        frames.reverse!
      end

      # A line event as if it had happened in that frame, for the rb_tracearg functions to answer questions about.
      def event_in(context, frame)
        event = @event.dup
        event[EVENT_CONTEXT] = context
        event[EVENT_FRAME] = frame.address
        event.pack("J*")
      end

      # The address of the C structure behind a Thread, a Fiber or a Binding.
      def data_of(object) = Native.words(Native.value_of(object), DATA + 1).last

      private

      def sample_events
        current_event = Native.function("rb_tracearg_from_tracepoint", 1)
        events = []
        hook = TracePoint.new(:line) { events << Native.words(current_event.call(0), EVENT_WORDS) }
        hook.enable(target: method(:descend)) { descend(true) }
        events
      end

      def descend(further)
        further && descend(false)
      end

      def environments_agree?
        @known = true
        own = environment_of(binding)
        control_frames(context_of(Thread.current), Code.frame_count).any? { |frame| frame.environment == own }
      end
    end
  end
end
