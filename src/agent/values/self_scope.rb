# frozen_string_literal: true

module Bindscope
  # What a frame can reach besides its locals: self, its variables, and the modules that constants are looked up in.
  module SelfScope
    class << self
      def of(place)
        receiver = place.receiver
        rows = [Child.new("self", receiver, path: "self"), *Members.instance_variables_of(receiver, "%s")]
        return rows if place.frame && !place.frame.binding

        modules = nesting(place)
        rows.concat(class_variables(place))
        rows << Child.new("Module.nesting", modules, path: "Module.nesting") if modules.any?
        rows
      end

      def nesting(place) = place.ask("::Module.nesting")

      # Class variables follow the text, not self, and pass over `class << self`.
      def class_variables(place)
        owner = nesting(place).reject { |candidate| Builtin::MODULE.singleton_class?(candidate) }.first
        owner ? Members.class_variables_of(owner, "%s") : []
      end

      # What the stop itself brings, for its innermost frame.
      def outcome
        stop = Stop.current
        [(Child.new("(returned)", stop.returned[0]) if stop.returned),
         (Child.new("(exception)", stop.exception) if stop.exception)].compact
      end
    end
  end
end
