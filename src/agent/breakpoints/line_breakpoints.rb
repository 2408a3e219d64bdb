# frozen_string_literal: true

module Bindscope
  # Line and column breakpoints, by file. Each is a hook aimed at one line, so other code runs at full speed.
  module LineBreakpoints
    @specs = {}
    @sites = {}
    @loaded_before = {}

    class << self
      def set(path, specs)
        @specs[path.b] = specs
        @loaded_before[path.b] = Scripts.of(path).dup
        bind(path)
      end

      # Counts a step's arrival as reaching the breakpoints on that line.
      def visit(frames) = site_at(frames)&.fire(frames.first.binding)

      def iseqs_in(path) = @sites.fetch(path.b, []).map(&:iseq)

      def script_added(script)
        return if @specs.fetch(script.path.b, []).empty?

        Agent.notify("bound", { breakpoints: bind(script.path) })
      end

      def enter = @sites.each_value { |sites| sites.each_index { |index| sites[index].forget_shortcut } }

      def leave(stop)
        # A stop with a line of its own is at a call event, which the line event still follows.
        site_at(stop.frames)&.just_stopped! unless stop.line
      end

      def clear
        @sites.each_value { |sites| sites.each(&:disable) }.clear
        @specs.clear
        @loaded_before.clear
      end

      private

      def site_at(frames)
        return if frames.empty?

        iseq = frames[Stack.owner_index(frames, 0)].iseq
        line = frames.first.line
        @sites.values.flatten(1).select { |site| site.iseq.equal?(iseq) && site.line.equal?(line) }.first
      end

      # [{id, line}], with no line for a breakpoint that has no code. Empty while the file is not loaded.
      def bind(path)
        scripts = Scripts.of(path)
        sites = {}
        lines = {}
        scripts.product(@specs[path.b]) { |script, spec| place(script, spec, sites, lines) }
        @sites[path.b]&.map(&:disable)
        @sites[path.b] = sites.each_value(&:enable).values
        specs = @specs[path.b].select { |spec| lines[spec["id"]] || !(spec["inString"] || scripts.all?(&:evaluated?)) }
        specs.map { |spec| outcome(spec["id"], lines) }
      end

      # A nil among `lines` is a statement that was added to the file after it was loaded.
      def outcome(id, lines) = { id:, line: lines[id], unloaded: lines.key?(id) && !lines[id] }

      def place(script, spec, sites, lines)
        # In a newer text that has lost the statement, the breakpoint keeps its line number.
        moved = LineAnchor.move(spec, script.text) || (spec unless @loaded_before[script.path.b].include?(script))
        return lines[spec["id"]] ||= nil unless moved

        line, iseqs = script.line_map.resolve(moved)
        return unless line

        lines[spec["id"]] = line + spec["line"] - moved["line"]
        iseqs.each { |iseq| (sites[[iseq, line]] ||= LineSite.new(iseq, line)).triggers << Trigger.for(spec) }
      end
    end

    Scripts.on_add { |script| script_added(script) }
    Stop.on_enter { enter }
    Stop.on_leave { |stop| leave(stop) }
    Agent.on_disconnect { clear }
    Commands.define("setLineBreakpoints") { |args| set(args["path"], args["breakpoints"]) }
  end
end
