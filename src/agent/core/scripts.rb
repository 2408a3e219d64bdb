# frozen_string_literal: true

module Bindscope
  # The compiled files of the program. Ruby drops a file's iseq once it has run, and a breakpoint set later needs it.
  module Scripts
    # One compilation of a file, or an `eval` of text that names the file, as templates and `class_eval` do.
    class Script
      attr_reader :iseq, :path, :text

      def initialize(iseq, path, evaluated)
        @iseq = iseq
        @path = path
        @evaluated = evaluated
        @text = LoadedTexts.note(iseq, path, evaluated)
      end

      def evaluated? = @evaluated
      def line_map = @line_map ||= LineMap.new(self)
      def lineless_methods = @lineless_methods ||= Code.descendants(iseq).select { |code| Code.lineless_method?(code) }
    end

    # Objects made before a reload still run the older code, but a `load` in a loop must not fill the memory.
    KEPT_PER_FILE = 32

    @by_path = {}
    @on_add = Listeners.new

    class << self
      def on_add(&) = @on_add.add(&)

      def of(path) = @by_path.fetch(path.b, [])
      def all = @by_path.values.flatten(1)

      def add(iseq, evaluated: false)
        path = real_path(iseq)
        return if !path || (evaluated && !UserCode.path?(path))

        script = Script.new(iseq, path, evaluated)
        keep(script)
        @on_add.call(script)
      rescue ArgumentError, TypeError, NameError, SystemCallError => e
        # This runs inside the program's `require`, which must not fail for the debugger's sake.
        Agent.notify("unwatched", { path: SafeText.line(iseq.path), error: SafeText.line(e.message) })
      end

      def watch
        @hook = TracePoint.new(:script_compiled) do |event|
          add(event.instruction_sequence, evaluated: String === event.eval_script)
        end
        @hook.enable
      end

      def forget
        @hook.disable
        @by_path.clear
      end

      private

      def keep(script)
        kept = (@by_path[script.path.b] ||= [])
        kept << script
        alike = kept.select { |other| other.evaluated? == script.evaluated? }
        kept.delete(alike.first) if alike.size > KEPT_PER_FILE
      end

      def real_path(iseq)
        iseq.absolute_path || (File.realpath(iseq.path) unless UserCode.kind(iseq.path).equal?(:internal))
      end
    end

    Agent.on_start { watch }
    Agent.on_disconnect { forget }
  end
end
