# frozen_string_literal: true

module Bindscope
  # Reads stacks, innermost frame first.
  module Frames
    INSPECTOR_FIELDS = %w[self class binding iseq].freeze
    FRAME_FUNCTIONS = %w[rb_iseqw_new rb_tracearg_defined_class rb_tracearg_method_id rb_tracearg_binding
                         rb_tracearg_lineno].freeze
    KEPT_WRAPPERS = 5000
    TOP_PRIORITY = 3

    class << self
      def prepare
        @functions = FRAME_FUNCTIONS.to_h { |name| [name, Native.function(name, 1)] }
        @open = Native.function("rb_debug_inspector_open", 2)
        @locations = Native.function("rb_debug_inspector_backtrace_locations", 1)
        @fields = INSPECTOR_FIELDS.map { |name| Native.function("rb_debug_inspector_frame_#{name}_get", 2) }
        @wrappers = {}.compare_by_identity
        @reader = Native.callback(2) do |inspector, list|
          Frames.read_inspector(inspector, Native.object(list))
          0
        end
        # Settles whether the rows are known.
        of_this_thread
      end

      def running_iseq = of_this_thread.first&.iseq

      def of_this_thread
        frames = []
        Native.without_moving { @open.call(@reader.to_i, Native.value_of(frames)) }
        programs_own(frames)
      end

      # For a thread that is blocked, and so cannot be asked to open the inspector itself.
      def of(thread)
        return from_backtrace(thread) unless Layout.known?

        keeping_the_gvl { thread.alive? ? programs_own(walk(thread)) : [] }
      end

      def read_inspector(inspector, frames)
        locations = Native.object(@locations.call(inspector))
        rows = Layout.rows_of(inspector) { ask_for_row(inspector, 0) }
        rows ||= Array.new(locations.length) { |index| ask_for_row(inspector, index) }
        # Some Ruby 3.4 leaves rescue and ensure frames out of the locations only.
        return frames.concat(walk(Thread.current, rows.length)) if rows.length > locations.length

        locations.each_index { |index| frames << LiveFrame.new(locations[index], rows[index]) }
      end

      # The RubyVM::InstructionSequence for an iseq of the VM's. A row from the public API has one already.
      def wrap(iseq)
        return iseq unless Layout.rows_known?

        @wrappers.clear if @wrappers.length > KEPT_WRAPPERS
        @wrappers[iseq] ||= wrap_address(Native.value_of(iseq))
      end

      def wrap_address(address) = Native.without_moving { Native.object(function("rb_iseqw_new").call(address)) }

      def describe(context, frame)
        event = Layout.event_in(context, frame)
        row = [Native.object(frame.receiver), ask("defined_class", event)]
        return LiveFrame.new(LiveFrame::Location.new(ask("method_id", event)&.name || "?"), row) if frame.c?

        iseq = wrap_address(frame.iseq)
        row.push(ask("binding", event), Layout.rows_known? ? Native.object(frame.iseq) : iseq)
        LiveFrame.new(LiveFrame::Location.new(iseq.label, iseq.path, ask("lineno", event)), row)
      end

      private

      def ask_for_row(inspector, index) = @fields.map { |field| Native.object(field.call(inspector, index)) }

      def from_backtrace(thread)
        places = (thread.backtrace_locations || []).reject { |place| place.path&.start_with?(AGENT_PATH) }
        places.map { |place| Frame.new(label: "#{place.label} (#{File.basename(place.path.to_s)}:#{place.lineno})") }
      end

      # A thread that woke would change its stack under us. The top priority gives this one a slice of 800 ms.
      def keeping_the_gvl(&)
        priority = Thread.current.priority
        Thread.current.priority = TOP_PRIORITY
        Thread.pass
        Native.without_gc(&)
      ensure
        Thread.current.priority = priority
      end

      # With `count`, only that many of the outermost frames.
      def walk(thread, count = nil)
        context = Layout.context_of(thread)
        Layout.control_frames(context, count).map { |frame| describe(context, frame) }
      end

      def ask(field, event) = Native.object(function("rb_tracearg_#{field}").call(Native.address_of(event)))
      def function(name) = @functions[name]

      # Leaves out the agent's frames, and the built-in methods that it called.
      def programs_own(frames)
        ours = false
        kept = []
        height = 0
        frames.reverse_each do |frame|
          frame.height = (height += 1)
          path = frame.path
          ours = path.start_with?(AGENT_PATH) || (ours && path.start_with?("<internal:")) if path
          kept << frame unless ours
        end
        kept.reverse!
      end
    end
  end
end
