# frozen_string_literal: true

module Bindscope
  # Sets breakpoints in a replay that only report where they are hit. The run's own are left to do as they did.
  module Probe
    # Stands where a Trigger would, and never stops the program.
    class Witness < Trigger
      def visit(place, binding, _result = nil)
        return if Replay.at_line? && @seen_at.eql?(Replay.position)

        @seen_at = Replay.at_line? && Replay.position
        Replay.aside { note(super(place, binding)) }
        nil
      end

      # Its condition must run aside from the replay.
      def shortcut(_place) = nil

      def note(outcome, text = (outcome if String === outcome)) = outcome && Replay.found(id, text, false)

      private

      def log(binding)
        parts = Array.new(@log.length) { |index| index.even? ? @log[index] : logged_value(@log[index], binding) }
        Replay.found(id, parts.map { |part| part.dup.force_encoding(Encoding::UTF_8) }.join, true)
        false
      end
    end

    @sites = []
    @calls = []

    class << self
      # Sets the breakpoints if they are not yet set, and looks at the current line, whose hooks may not run.
      def visit(request)
        @request ||= install(request)
        return unless Replay.at_line?

        frames = Host.frames(Host.thread_id)
        frame = frames.first
        iseq = frames[Stack.owner_index(frames, 0)].iseq
        @sites.each { |site| site.fire(frame.binding) if site.iseq == iseq && site.line == frame.line }
        request["conditions"].each { |spec| Witness.new(spec).visit(nil, frame.binding) }
      end

      # For a host whose checkpoint can lie after a call or within a raise, where the hooks come too late.
      def visit_call(event) = @calls.each { |hook| hook.call(event) }
      def visit_raise(event) = @raises&.block&.call(event)

      private

      def install(request)
        lines = request["lines"].map { |spec| [spec, Witness.new(spec)] }
        Scripts.all.each { |script| place(script, lines) }
        Scripts.on_add { |script| Replay.aside { place(script, lines) } }
        request["methods"].each { |spec| watch_calls(MethodName.new(spec), Witness.new(spec)) }
        watch_raises(request["raises"]) unless request["raises"].empty?
        request
      end

      def place(script, lines)
        lines.each do |spec, witness|
          moved = spec["path"].b == script.path.b && LineAnchor.move(spec, script.text)
          line, iseqs = script.line_map.resolve(moved) if moved
          iseqs&.each do |iseq|
            @sites << LineSite.new(iseq, line)
            @sites.last.triggers << witness
            @sites.last.enable
          end
        end
      end

      def watch_calls(name, witness)
        @calls << proc do |event|
          Trigger.fire([witness], nil, event.binding || callers_binding) if name.called_in?(event)
        end
        TracePoint.new(:call, :c_call, &@calls.last).enable
      end

      def callers_binding = Host.frames(Host.thread_id).find(&:binding).binding

      def watch_raises(filters)
        witness = Witness.new({ "id" => 0 })
        @raises = RaiseHook.new do |event|
          error = event.raised_exception
          Replay.aside { witness.note(wanted?(filters, error), Trigger.describe(error)) } unless Stop.evaluating?
        end
        @raises.enable
      end

      def wanted?(filters, error)
        return false if SystemExit === error || SignalException === error

        ExceptionPath.new(error, EventStack.current).stops_at_raise?(filters)
      end
    end
  end
end
