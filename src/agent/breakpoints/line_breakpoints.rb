# frozen_string_literal: true

module Bindscope
  # Line and column breakpoints, by file. Each is a hook aimed at one line, so other code runs at full speed.
  module LineBreakpoints
    @specs = {}
    @sites = {}
    @disabled = {}
    @lines = {}

    class << self
      def set(path, specs, disabled)
        @specs[path.b] = specs
        @disabled[path.b] = disabled
        @lines[path.b] = {}
        replaced = @sites[path.b]
        @sites[path.b] = Scripts.of(path).flat_map { |script| bind(script, newer: false) }
        replaced&.map(&:disable)
        outcomes(path)
      end

      # Counts a step's arrival as reaching the breakpoints on that line.
      def visit(frames) = site_at(frames)&.visit(frames.first.binding)

      # Whether a breakpoint on the frame's line is disabled or has rules, which then decide in place of a `debugger`.
      def overrule?(frame)
        path = Scripts.path_of(frame.iseq)&.b
        ruled = @specs.fetch(path, []).select { |spec| spec["condition"] || spec["hits"] || spec["log"] }
        [*ruled, *@disabled[path]].any? do |spec|
          moved = LineAnchor.move(spec, LoadedTexts.of(frame.iseq)) || spec
          moved.values_at("line", "statementLine").include?(frame.line)
        end
      end

      def iseqs_in(path) = @sites.fetch(path.b, []).map(&:iseq)

      def script_added(script)
        return if @specs.fetch(script.path.b, []).empty?

        (@sites[script.path.b] ||= []).concat(bind(script, newer: true))
        Agent.notify("bound", { breakpoints: outcomes(script.path) })
      end

      def script_dropped(script)
        @sites[script.path.b]&.reject! { |site| script.line_map.holds?(site.iseq, site.line) && site.disable }
      end

      def enter = @sites.each_value { |sites| sites.each_index { |index| sites[index].forget_shortcut } }

      def clear
        @sites.each_value { |sites| sites.each(&:disable) }.clear
        [@specs, @disabled, @lines].each(&:clear)
      end

      private

      def site_at(frames)
        return if frames.empty?

        iseq = frames[Stack.owner_index(frames, 0)].iseq
        line = frames.first.line
        @sites.values.flatten(1).select { |site| site.iseq.equal?(iseq) && site.line.equal?(line) }.first
      end

      # [{id, line}], with no line for a breakpoint that has no code. Empty while the file is not loaded.
      def outcomes(path)
        lines = @lines[path.b]
        loaded = Scripts.of(path).any?(&:whole_file?)
        specs = @specs[path.b].select { |spec| lines[spec["id"]] || (loaded && !spec["inString"]) }
        specs.map { |spec| outcome(spec["id"], lines) }
      end

      # A nil among `lines` is a statement that was added to the file after it was loaded.
      def outcome(id, lines) = { id:, line: lines[id], unloaded: lines.key?(id) && !lines[id] }

      # `newer` is true for a script that was compiled after the breakpoints were set.
      def bind(script, newer:)
        sites = {}
        @specs[script.path.b].each { |spec| place(script, spec, sites, newer) }
        sites.each_value(&:enable).values
      end

      def place(script, spec, sites, newer)
        lines = @lines[script.path.b]
        # In a newer text that has lost the statement, the breakpoint keeps its line number.
        moved = LineAnchor.move(spec, script.text) || (spec if newer)
        return lines[spec["id"]] ||= nil unless moved

        line, iseqs = script.line_map.resolve(moved)
        return unless line

        lines[spec["id"]] = line + spec["line"] - moved["line"]
        iseqs.each { |iseq| (sites[[iseq, line]] ||= LineSite.new(iseq, line)).triggers << Trigger.for(spec) }
      end
    end

    Scripts.on_add { |script| script_added(script) }
    Scripts.on_drop { |script| script_dropped(script) }
    Stop.on_enter { enter }
    Agent.on_disconnect { clear }
    Commands.define("setLineBreakpoints") { |args| set(args["path"], args["breakpoints"], args["disabled"]) }
  end
end
