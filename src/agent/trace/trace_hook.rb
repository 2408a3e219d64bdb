# frozen_string_literal: true

module Bindscope
  # One hook of the user's, called as set_trace_func would call it.
  class TraceHook
    FILE = "(trace hook)"
    NAMES = { c_call: "c-call", c_return: "c-return" }.freeze
    OPENINGS = %i[call b_call class].freeze
    MENTIONS_STOP = /\.(?:break|b|irb|pry)\b/
    LONGEST_LOG = 64_000

    attr_reader :spec

    def initialize(spec)
      @spec = spec
      @filter = HookFilter.new(spec)
      @lends_stops = MENTIONS_STOP.match?(spec["source"])
      @stops = {}.compare_by_identity
      @context = HookContext.new(method(:log), method(:request_stop))
      @points = RaiseHook.with(spec["events"].map(&:to_sym)) do |event|
        event = RaiseEvent.of(event) if event.event.equal?(:raise)
        fire(event) if @filter.pass?(event) && !TraceSilence.now?
      end
    end

    def enable
      guard do
        @body = compile
        @count = @body.lambda? && @body.arity >= 0 ? @body.arity : 6
        @points.each(&:enable)
      end
    end

    def disable = @points.each(&:disable)
    def enabled? = @points.first.enabled?

    private

    # Not in TOPLEVEL_BINDING, where the hook's locals would be the program's.
    def compile
      maker = RubyVM::InstructionSequence.compile("::Kernel.proc do\n#{spec['source']}\nend", FILE, FILE, 0).eval
      body = @context.instance_exec(&maker)
      return body.to_proc if Proc === body || Method === body

      raise TypeError, "a hook is a Proc, such as proc { |event, file, line| log line }, not #{Preview.of(body)}"
    end

    def fire(event)
      kind = event.event
      return if NAMES.key?(kind) && TraceSilence.compiling?(event)

      binding = event.binding
      HookContext.lend_stops(binding, @context) if binding && @lends_stops
      arguments = [NAMES[kind] || kind.name, event.path, event.lineno, event.method_id, binding, MethodHolder.of(event)]
      guard { @body.call(*arguments.first(@count)) }
      stop(event, arguments[0]) if @stops.key?(Thread.current)
    end

    def log(values)
      texts = values.map { |value| String === value ? SafeText.lines(value, LONGEST_LOG) : Preview.of(value) }
      Agent.notify("hookLog", { text: texts.join(" ") })
      nil
    end

    # The stop waits for the hook to return, so that none of its frames is on the stack.
    def request_stop(message)
      @stops[Thread.current] = message && (String === message ? SafeText.line(message) : Preview.of(message))
      nil
    end

    def stop(event, name)
      text = @stops.delete(Thread.current)
      line = event.lineno if OPENINGS.include?(event.event)
      returned = [event.return_value] if event.event.end_with?("return")
      description = "Paused by a trace hook, on #{name}"
      enter = -> { Stop.enter("trace hook", description:, text:, line:, returned:) }
      event.event.equal?(:line) ? Host.stop_at_line(&enter) : enter.call
    end

    def guard
      yield
    rescue Exception => e # rubocop:disable Lint/RescueException
      raise if meant_for_program?(e)

      disable
      Agent.notify("hookFailed", { id: spec["id"], error: describe(e) })
    end

    # These arrive from outside, wherever the thread happens to be.
    def meant_for_program?(error)
      SignalException === error || Cancelled === error || Shape.class_name(error).start_with?("Timeout::")
    end

    def describe(error)
      place = error.backtrace_locations&.find { |location| location.path.eql?(FILE) }
      text = "#{Shape.class_name(error)}: #{SafeText.lines(ExceptionText.message(error), 2000).rstrip}"
      place ? "#{text} (line #{place.lineno} of the hook)" : text
    end
  end
end
