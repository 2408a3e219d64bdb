# frozen_string_literal: true

module Bindscope
  # Which text each piece of the user's code was compiled from. After a reload, two texts of one file can be running.
  module LoadedTexts
    @by_iseq = ObjectSpace::WeakMap.new
    @followed = {}

    class << self
      # For code that has just been compiled. What a Ruby file evaluates under its own name is part of its text.
      def note(iseq, path, evaluated)
        return unless UserCode.path?(path)

        earlier = Scripts.of(path)
        file = earlier.reject(&:evaluated?).last if evaluated
        @by_iseq[iseq] ||= file ? file.text : SourceText.read(path, earlier.last&.text)
      end

      # For a method or a block. Nil when that is not known, as for a gem.
      def of(iseq)
        @by_iseq[iseq] ||= (script_of(iseq)&.text if UserCode.path?(Code.path(iseq)))
      end

      def content(id)
        script = Scripts.all.select { |each| each.text&.id.eql?(id) }.first
        script ? [script.text.bytes].pack("m0") : raise(Commands::Refused, "That text is no longer kept.")
      end

      def follow(path)
        @followed[path.b] = true
        Scripts.of(path).last&.text&.id
      end

      def script_added(script)
        text = script.text
        return if !text || !@followed[script.path.b] || text.equal?(Scripts.of(script.path)[-2]&.text)

        Agent.notify("loaded", { path: script.path, text: text.id })
      end

      def replaces_another?(script)
        previous = Scripts.of(script.path)[-2]&.text
        previous && script.text && !previous.equal?(script.text)
      end

      def forget = @followed.clear

      private

      def script_of(iseq)
        scripts = Scripts.of(iseq.absolute_path || Place.full_path(iseq.path))
        return scripts.last if scripts.all? { |script| script.text.equal?(scripts.last.text) }

        scripts.select { |script| holds?(script.iseq, iseq) }.last
      end

      def holds?(outer, iseq)
        found = outer.equal?(iseq)
        outer.each_child { |child| found ||= holds?(child, iseq) }
        found
      end
    end

    Scripts.on_add { |script| script_added(script) }
    Agent.on_disconnect { forget }
    Commands.define("loadedText") { |args| content(args["id"]) }
    Commands.define("followLoads") { |args| follow(args["path"]) }
  end
end
