# frozen_string_literal: true

module Bindscope
  # Makes a lambda that reads one variable from anywhere in the program, for as long as the program runs.
  module VariableReader
    NAME = /\A(?:\$|@@?)?[[:alpha:]_][[:word:]]*\z/

    class << self
      # Takes "name" with a "place" as Place.at does or, for an object's instance variable, with its "handle".
      def for(args)
        column(args) || variable(args["name"], args)
      end

      private

      # A row of a record, or `self.total` in a place.
      def column(args)
        name = args["handle"] ? args["name"] : args["name"][/\Aself\.(.+)/, 1]
        return unless name

        record = args["handle"] ? Handles[args["handle"]] : Place.at(args["place"]).receiver
        view = View.of(record)
        return unless Views::Record === view && view.column?(name)

        reader = ColumnReader.new(record, name)
        -> { reader.value }
      end

      def variable(name, args)
        raise Commands::Refused, "Only a variable can be watched, not an item or a field." unless name.match?(NAME)
        return global(name) if name.start_with?("$")
        return instance_variable(Handles[args["handle"]], name) if args["handle"]

        place = Place.at(args["place"])
        return place.ask("-> { #{name} if defined?(#{name}) }") if name.start_with?("@@")

        name.start_with?("@") ? instance_variable(place.receiver, name) : local(place.binding, name)
      end

      def global(name)
        raise Commands::Refused, "#{name} cannot be watched." if name == "$_" || name.match?(Globals::UNREADABLE)

        Place.new(TOPLEVEL_BINDING).ask("-> { #{name} if defined?(#{name}) }")
      end

      def instance_variable(object, name)
        raise Commands::Refused, "#{name} is not a variable of this value." unless name.match?(/\A@[^@]/)

        -> { Builtin::OBJECT.instance_variable_get(object, name) }
      end

      def local(binding, name)
        symbol = name.to_sym
        unless Builtin::BINDING.local_variables(binding).include?(symbol)
          raise Commands::Refused, "#{name} is not a local variable of the program here."
        end

        -> { Builtin::BINDING.local_variable_get(binding, symbol) }
      end
    end
  end
end
