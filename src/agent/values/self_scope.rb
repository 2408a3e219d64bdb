# frozen_string_literal: true

module Bindscope
  # What a frame can reach besides its locals: self, its variables, and the modules that constants are looked up in.
  module SelfScope
    class << self
      def of(place)
        rows = [Child.new("self", place.receiver, path: "self"), *members(place.receiver)]
        return rows if place.frame && !place.frame.binding

        modules = nesting(place)
        rows.concat(class_variables(place).map { |row| row.tap { row.internal = inherited_from_library?(place, row) } })
        rows << Child.new("Module.nesting", modules, path: "#{Path.from_top('Module')}.nesting") if modules.any?
        rows
      end

      # The user's come first.
      def members(receiver)
        internal, own = Members.instance_variables_of(receiver, bare: true).partition(&:internal)
        viewed = Members.viewed(receiver, :rows_of_self)
        viewed.select(&:path).map { |row| row.path = "self#{row.path}" }
        [*own, *viewed, *internal]
      end

      def traits(place)
        view = View.of(place.receiver)
        { framework: Views::Framework === view, lets: Views::Example === view && view.lets? }
      end

      def nesting(place) = place.ask("::Module.nesting")

      # Class variables follow the text, not self, and pass over `class << self`.
      def class_variables(place)
        owner = variable_owner(place)
        owner ? Members.class_variables_of(owner, bare: true) : []
      end

      # What the stop itself brings, for its innermost frame.
      def outcome
        stop = Stop.current
        [(Child.new("(returned)", stop.returned[0]) if stop.returned),
         (Child.new("(exception)", stop.exception) if stop.exception)].compact
      end

      private

      def variable_owner(place) = nesting(place).reject { |owner| Builtin::MODULE.singleton_class?(owner) }.first

      def inherited_from_library?(place, row)
        own = Builtin::MODULE.class_variables(variable_owner(place), false)
        View.of(place.receiver) && own.none? { |name| name.name.eql?(row.name) }
      end
    end
  end
end
