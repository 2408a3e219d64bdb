# frozen_string_literal: true

module Bindscope
  # Stops just after a variable changes. Ruby has no event for a write, so each line and each return compares.
  module DataBreakpoints
    Watch = Struct.new(:name, :reader, :trigger, :sighting)

    @readers = []
    @watches = []
    @running_line = {}.compare_by_identity
    @due = {}.compare_by_identity

    class << self
      def prepare(args) = (@readers << VariableReader.for(args)).length - 1

      # A spec names a prepared reader, or a global.
      def set(specs)
        @watches = specs.map do |spec|
          reader = spec["reader"] ? @readers.fetch(spec["reader"]) : VariableReader.for(spec)
          Watch.new(spec["name"], reader, Trigger.for(spec), Sighting.new(reader.call))
        end
        specs.empty? ? disarm : arm
      end

      # What the user changes at a stop is no write of the program's.
      def leave(stop)
        return if @watches.empty?

        @watches.each { |watch| watch.sighting = Sighting.new(watch.reader.call) }
        frame = stop.frames.find(&:iseq)
        @running_line[Thread.current] = [Code.path(frame.iseq), frame.line] if frame
      end

      def clear
        set([])
        @readers.clear
      end

      private

      def arm
        @hook ||= TracePoint.new(:line, :return, :b_return, :end) { |event| observe(event) }.tap(&:enable)
        AtExit.once(:data) { observe_last_line }
      end

      def disarm
        @hook&.disable
        @hook = nil
        [@running_line, @due].each(&:clear)
      end

      def observe(event)
        return if Stop.evaluating? || event.path.start_with?(AGENT_PATH)

        compare { event.binding }
        # A write inside a library is credited to the user's line that called it, and the stop waits for user code.
        return unless UserCode.path?(event.path)

        note_running_line(event)
        stop_in(event) if @due.key?(Thread.current) && !Template.on_added_line?
      end

      def stop_in(event)
        details = @due.delete(Thread.current)
        event.event == :line ? Host.stop_at_line { stop(details) } : stop(details)
      end

      def note_running_line(event)
        place = event.event == :line ? event : users_caller
        @running_line[Thread.current] = [place.path, place.lineno] if place
      end

      # Since Ruby 3.4 an internal frame, such as the agent's, takes on its caller's path.
      def users_caller
        Kernel.caller_locations(1, 40).select { UserCode.path?(_1.path) && !_1.label.include?("Bindscope::") }[1]
      end

      def compare
        @watches.each do |watch|
          value = watch.reader.call
          next if watch.sighting.matches?(value)

          before = watch.sighting
          watch.sighting = Sighting.new(value)
          hit = Trigger.fire([watch.trigger], nil, yield)
          @due[Thread.current] ||= { change: change(watch, before), **hit } if hit
        end
      end

      def change(watch, before)
        path, line = @running_line[Thread.current]
        { name: watch.name, before: before.preview, after: watch.sighting.preview, line:,
          path: path && Place.full_path(path) }
      end

      def stop(details) = Stop.enter("data breakpoint", **details)

      # No event follows a write on the program's last line.
      def observe_last_line
        compare { TOPLEVEL_BINDING }
        details = @due.delete(Thread.current)
        path, line = details&.fetch(:change)&.values_at(:path, :line)
        iseq = path && Scripts.of(path).last&.iseq
        return unless iseq

        frame = Frame.new(label: "<main>", path:, line:, iseq:, binding: TOPLEVEL_BINDING, receiver: Preview::MAIN)
        stop(details.merge(frames: [frame], unwound: true))
      end
    end

    Stop.on_leave { |stop| leave(stop) }
    Agent.on_disconnect { clear }
    Commands.define("prepareDataBreakpoint") { |args| prepare(args) }
    Commands.define("setDataBreakpoints") do |args|
      set(args["breakpoints"])
      nil
    end
  end
end
