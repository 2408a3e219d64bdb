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
        @whole_file = !evaluated || (iseq.first_lineno <= 1 && Scripts.of(path).all?(&:evaluated?))
      end

      # True of a file that was loaded, and of a template. Not of the strings that a file evaluates.
      def whole_file? = @whole_file

      def evaluated? = @evaluated
      def line_map = @line_map ||= LineMap.new(self)
      def lineless_methods = @lineless_methods ||= Code.descendants(iseq).select { |code| Code.lineless_method?(code) }

      def kind
        @kind ||= if !evaluated? then :file
                  elsif Code.descendants(iseq).any? { |code| Code.method?(code) } then :definition
                  else
                    :expression
                  end
      end
    end

    # Objects made before a reload still run the older code, but a `load` in a loop must not fill the memory.
    # One `class_eval` in a loop can define hundreds of methods, which all stay in use.
    KEPT_PER_FILE = { file: 32, expression: 32, definition: 512 }.freeze
    FEWEST_KEPT = KEPT_PER_FILE.values.min

    @by_path = {}
    @on_add = Listeners.new
    @on_drop = Listeners.new

    class << self
      def on_add(&) = @on_add.add(&)
      def on_drop(&) = @on_drop.add(&)

      def of(path) = @by_path.fetch(path.b, [])

      # The real path of the file that running code is from, as it was when that was compiled.
      def path_of(iseq) = iseq.absolute_path || all.select { |script| script.iseq.path.eql?(iseq.path) }.last&.path

      def all = @by_path.values.flatten(1)

      def add(iseq, evaluated: false)
        path = evaluated ? users_real_path(iseq) : real_path(iseq)
        return unless path

        UserCode.loaded(path)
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
        return if (kept << script).length <= FEWEST_KEPT

        alike = kept.select { |other| other.kind.equal?(script.kind) }
        @on_drop.call(kept.delete(alike.first)) if alike.length > KEPT_PER_FILE[script.kind]
      end

      # Libraries evaluate thousands of strings, so those are turned away before the disk is asked.
      def users_real_path(iseq)
        path = real_path(iseq) if UserCode.path?(iseq.path)
        path if path && UserCode.path?(path)
      end

      def real_path(iseq)
        iseq.absolute_path || (File.realpath(iseq.path) unless UserCode.kind(iseq.path).equal?(:internal))
      end
    end

    Agent.on_start { watch }
    Agent.on_disconnect { forget }
  end
end
