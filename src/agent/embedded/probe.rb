# frozen_string_literal: true

module Bindscope
  # Sets breakpoints in a replay that only report where they are hit. The run's own are left to do as they did.
  module Probe
    # Stands where a Trigger would, and never stops the program.
    class Witness < Trigger
      def visit(place, binding, _result = nil)
        return if Native.at_line? && @seen_at.eql?(Native.position)

        @seen_at = Native.at_line? && Native.position
        Past.aside { note(super(place, binding)) }
        nil
      end

      # Its condition must run aside from the replay.
      def shortcut(_place) = nil

      def note(outcome, text = (outcome if String === outcome)) = outcome && Native.found(id, distance, text, false)

      private

      def log(binding)
        parts = Array.new(@log.length) { |index| index.even? ? @log[index] : logged_value(@log[index], binding) }
        Native.found(id, distance, parts.map { |part| part.dup.force_encoding(Encoding::UTF_8) }.join, true)
        false
      end

      # How many lines back to stop. The first line of a method that is being entered is one ahead.
      def distance
        return 0 if Native.at_line?

        frames = EmbeddedFrame.stack
        entered = frames.first
        return -1 if entered&.iseq && entered.position.zero? && !Code.lineless_method?(entered.iseq)

        users = frames.find { |frame| frame.position.positive? && UserCode.path?(Code.path(frame.iseq)) }
        users ? Native.position - users.position : 0
      end
    end

    @sites = []

    class << self
      # Sets the breakpoints if they are not yet set, and looks at the current line, whose hooks may not run.
      def visit(request)
        @request ||= install(request)
        frame = Native.at_line? && EmbeddedFrame.innermost
        return unless frame

        iseq = Host.frames(Host.thread_id).find { |outer| !Code.clause?(outer.iseq) }.iseq
        @sites.each { |site| site.fire(frame.binding) if site.iseq == iseq && site.line == frame.line }
        request["conditions"].each { |spec| Witness.new(spec).visit(nil, frame.binding) }
      end

      private

      def install(request)
        lines = request["lines"].map { |spec| [spec, Witness.new(spec)] }
        Scripts.all.each { |script| place(script, lines) }
        Scripts.on_add { |script| Past.aside { place(script, lines) } }
        request["methods"].each { |spec| watch_calls(MethodName.new(spec), Witness.new(spec)) }
        watch_raises(request["raises"]) unless request["raises"].empty?
        request
      end

      def place(script, lines)
        lines.each do |spec, witness|
          line, iseqs = script.line_map.resolve(spec) if spec["path"].b == script.path.b
          iseqs&.each do |iseq|
            @sites << LineSite.new(iseq, line)
            @sites.last.triggers << witness
            @sites.last.enable
          end
        end
      end

      def watch_calls(name, witness)
        TracePoint.new(:call, :c_call) do |event|
          Trigger.fire([witness], nil, event.binding || EmbeddedFrame.innermost.binding) if name.called_in?(event)
        end.enable
      end

      def watch_raises(filters)
        witness = Witness.new({ "id" => 0 })
        TracePoint.new(:raise) do |event|
          error = event.raised_exception
          Past.aside { witness.note(wanted?(filters, error), Trigger.describe(error)) } unless Stop.evaluating?
        end.enable
      end

      def wanted?(filters, error)
        return false if SystemExit === error || SignalException === error

        ExceptionPath.new(error, Host.frames(Host.thread_id)).stops_at_raise?(filters)
      end
    end
  end
end
