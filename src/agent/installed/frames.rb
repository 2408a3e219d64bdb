# frozen_string_literal: true

module Bindscope
  # A frame with what a step needs to know it again: its `height` above the bottom of the stack, and its `environment`.
  class LiveFrame < Frame
    attr_accessor :height

    # Positional, because a deep stack makes thousands of these.
    def initialize(label, path, line, iseq, binding, receiver, owner) # rubocop:disable Lint/MissingSuper, Metrics/ParameterLists
      @label = label
      @path = path
      @line = line
      @iseq = iseq
      @binding = binding
      @receiver = receiver
      @owner = owner
      # Giving a Binding a new local moves it on to another environment.
      @untouched = binding&.dup
    end

    def environment = @untouched && Layout.environment_of(@untouched)
    def same_call?(other) = iseq == other.iseq && environment == other.environment
  end

  # Reads stacks, innermost frame first.
  module Frames
    INSPECTOR_FIELDS = %w[iseq binding self class].freeze
    TOP_PRIORITY = 3

    class << self
      def prepare
        @open = Native.function("rb_debug_inspector_open", 2)
        @locations = Native.function("rb_debug_inspector_backtrace_locations", 1)
        @fields = INSPECTOR_FIELDS.map { |name| Native.function("rb_debug_inspector_frame_#{name}_get", 2) }
        @reader = Native.callback(2) do |inspector, list|
          Frames.read_inspector(inspector, Native.object(list))
          0
        end
      end

      def running_iseq = of_this_thread.first&.iseq

      def of_this_thread
        frames = []
        Native.without_gc { @open.call(@reader.to_i, Native.value_of(frames)) }
        programs_own(frames)
      end

      # For a thread that is blocked, and so cannot be asked to open the inspector itself.
      def of(thread)
        return from_backtrace(thread) unless Layout.known?

        keeping_the_gvl do
          context = thread.alive? && Layout.context_of(thread)
          frames = context ? Layout.control_frames(context).select { |frame| frame.ruby? || frame.c? } : []
          programs_own(frames.map { |frame| describe(context, frame) })
        end
      end

      def read_inspector(inspector, frames)
        iseq_at, binding_at, self_at, class_at = @fields
        locations = Native.object(@locations.call(inspector))
        locations.each_index do |index|
          location = locations[index]
          iseq = Native.object(iseq_at.call(inspector, index))
          binding = iseq && Native.object(binding_at.call(inspector, index))
          receiver = binding ? binding.receiver : Native.object(self_at.call(inspector, index))
          owner = Native.object(class_at.call(inspector, index))
          frames << LiveFrame.new(location.label, iseq&.path, iseq && location.lineno, iseq, binding, receiver, owner)
        end
      end

      private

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

      def describe(context, frame)
        event = Layout.event_in(context, frame)
        receiver = Native.object(frame.receiver)
        owner = ask("defined_class", event)
        return LiveFrame.new(ask("method_id", event).to_s, nil, nil, nil, nil, receiver, owner) if frame.c?

        iseq = Native.object(function("rb_iseqw_new").call(frame.iseq))
        LiveFrame.new(iseq.label, iseq.path, ask("lineno", event), iseq, ask("binding", event), receiver, owner)
      end

      def ask(field, event) = Native.object(function("rb_tracearg_#{field}").call(Native.address_of(event)))
      def function(name) = (@functions ||= {})[name] ||= Native.function(name, 1)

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
