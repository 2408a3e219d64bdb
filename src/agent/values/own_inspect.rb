# frozen_string_literal: true

module Bindscope
  # Calls values' own `inspect`, which happens only where the user has asked for it.
  module OwnInspect
    LONGEST = 100_000
    LONGEST_IN_CONSOLE = 20_000

    class << self
      def text(value, limit = LONGEST)
        text = Evaluation.guard { value.inspect }
        Builtin.kind?(text, String) ? SafeText.lines(text, limit) : Preview.of(text)
      end

      # Describes the value afterwards, since inspecting a relation loads it.
      def describe(value, limit)
        text = begin
          text(value, LONGEST_IN_CONSOLE)
        rescue Commands::Refused => e
          return Handles.describe(value, limit:).update(inspectFailure: e.message)
        end
        Handles.describe(value, limit: 0).update(preview: text)
      end

      # Previews in which a value of one of these classes is shown by its `inspect`, and nil for those with none.
      # A class whose `inspect` is cancelled is `slow`, and is not tried again.
      def previews(values, class_names, limit)
        slow = []
        texts = values.map do |value|
          used = false
          text = Preview.of(value, limit) do |inner, room|
            name = chosen_class(inner, class_names - slow)
            line(inner, room)&.tap { used = true } if name
          rescue Cancelled
            slow << name
            nil
          end
          text if used
        end
        { previews: texts, slow: }
      end

      private

      def chosen_class(value, class_names)
        names = Builtin::MODULE.ancestors(Builtin::OBJECT.class(value)).map { |owner| Builtin::MODULE.name(owner) }
        (names & class_names).first
      end

      def line(value, room)
        text = Evaluation.guard { value.inspect }
        SafeText.line(text, room) if Builtin.kind?(text, String)
      rescue Commands::Refused
        nil
      end
    end

    Commands.define("inspect") { |args| text(Handles[args["handle"]]) }

    Commands.define("inspectedPreviews") do |args|
      previews(args["handles"].map { |handle| Handles[handle] }, args["classes"], args["limit"])
    end
  end
end
