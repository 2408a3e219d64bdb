# frozen_string_literal: true

module Bindscope
  # The names that may continue what has been typed, taken from the live objects.
  module Completions
    MOST = 500
    MOST_KEYS = 10_000
    LITERALS = {
      "string" => "", "symbol" => :a, "array" => [], "hash" => {}, "regexp" => //, "float" => 0.0
    }.freeze

    class << self
      # [[name, sort], ...]
      def for(place, args)
        groups = args["separator"] ? after_receiver(place, args) : in_scope(place, args["prefix"])
        found = groups.to_a.map do |sort, names|
          texts = names.map { |name| Symbol === name ? SafeText.name(name) : name }
          texts.select { |text| text.start_with?(args["prefix"]) }.sort.first(MOST).map { |text| [text, sort] }
        end
        found.flatten(1)
      rescue Commands::Refused
        []
      end

      private

      def in_scope(place, prefix)
        case prefix
        when /\A\$/ then { variable: Kernel.global_variables }
        when /\A@/
          { field: Builtin::OBJECT.instance_variables(place.receiver) + SelfScope.class_variables(place).map(&:name) }
        else
          owners = SelfScope.nesting(place) << Object
          { variable: place.locals.map(&:name), method: MethodLookup.names(place.receiver) + Helpers::KERNEL_NAMES,
            class: owners.map { |owner| Builtin::MODULE.constants(owner) }.flatten(1) }
        end
      end

      # A column that has yet to be cast would offer the methods of another class.
      def receiver_in(place, source)
        row = PassiveRead.row(place, source)
        row.raw ? raise(Commands::Refused, "Its class is not known yet.") : row.value
      end

      def after_receiver(place, args)
        receiver = LITERALS.fetch(args["literal"]) { receiver_in(place, args["receiver"]) }
        return { property: keys_of(receiver, args["separator"]) } if args["separator"].start_with?("[")
        return { method: MethodLookup.names(receiver) } if args["receiver"].eql?("self")

        if args["separator"].eql?("::") && Builtin.kind?(receiver, Module)
          { class: Builtin::MODULE.constants(receiver) }
        else
          { property: properties(receiver), method: Builtin::OBJECT.public_methods(receiver) }
        end
      end

      # A record's columns go ahead of its hundreds of methods.
      def properties(value) = Members.viewed(value, :rows).select { |row| row.path.eql?(".#{row.name}") }.map(&:name)

      # `opening` is a bracket, and the colon or the quote that a key begins with.
      def keys_of(value, opening)
        view = View.of(value)
        return Members.viewed(value, :rows).map(&:name).select { |name| view.index(name) } unless Hash === value

        keys = Items.first(value, MOST_KEYS).map(&:first)
        opening.end_with?(":") && !view ? keys.grep(Symbol) : keys.grep(String).map { |key| SafeText.line(key) }
      end
    end
  end
end
