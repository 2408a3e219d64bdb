# frozen_string_literal: true

module Bindscope
  # A template engine compiles the user's text under the template's name, with code of its own around it.
  module Template
    class << self
      # Whether the frame is on a line before the file's first or after its last.
      def added_line?(frame)
        return false unless frame.iseq && Code.evaluated?(frame.iseq)

        text = LoadedTexts.of(frame.iseq)
        text && !frame.line.between?(1, text.lines.length)
      end

      def on_added_line? = Host.frames(Host.thread_id).first.then { |frame| frame && added_line?(frame) }
    end

    Commands.define("isOnAddedLine") { on_added_line? }
  end
end
