# frozen_string_literal: true

module Bindscope
  # The names that may continue what has been typed, taken from the live objects.
  module Completions
    MOST = 500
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

      def after_receiver(place, args)
        receiver = LITERALS.fetch(args["literal"]) { PassiveRead.of(place, args["receiver"]) }
        return { method: MethodLookup.names(receiver) } if args["receiver"].eql?("self")

        if args["separator"].eql?("::") && Builtin.kind?(receiver, Module)
          { class: Builtin::MODULE.constants(receiver) }
        else
          { method: Builtin::OBJECT.public_methods(receiver) }
        end
      end
    end
  end
end
