# frozen_string_literal: true

module Bindscope
  # Tells the host where a variable is kept, so that it can read it at any point of a replay.
  module VariableLocator
    KINDS = %i[field constant element entry itself global].freeze
    ATTRIBUTE_SETS = %w[ActiveModel::AttributeSet ActiveModel::LazyAttributeSet].freeze

    class << self
      # Takes "name", with a "place" or with the "handle" of the value that has a row of that name.
      def locate(args)
        name = args["name"]
        kind, holder, key = args["handle"] ? in_value(Handles[args["handle"]], name) : in_place(args["place"], name)
        (holder || kind.equal?(:global)) && Replay.locate(kind, holder, key) ||
          raise(Commands::Refused, "#{name} is not a variable that the history can follow.")
      end

      private

      def in_place(reference, name)
        return [:global, nil, name.to_sym] if name.start_with?("$")

        place = Place.at(reference)
        case name
        when "self" then [:itself, place.receiver]
        when /\A@@/ then class_variable(place.ask("::Module.nesting").first || class_of(place.receiver), name)
        when /\A@/ then [:field, place.receiver, name.to_sym]
        when /\A[[:upper:]]\w*\z/ then constant(place.ask("::Module.nesting") + [Object], name)
        else [:local, place.binding, name.to_sym]
        end
      end

      def in_value(value, name)
        return class_variable(class_of(value), name) if name.start_with?("@@")
        return [:field, value, name.to_sym] if name.match?(/\A@[[:word:]]+\z/)

        slot(value, name) || column(value, name) ||
          [:itself, Members.of(value).find { |row| row.name.eql?(name) }&.value]
      end

      def slot(value, name)
        case Shape.of(value)
        when :array then [:element, value, name.to_i] if name.match?(/\A\d{1,9}\z/)
        when :hash then entry(value, name)
        when :struct, :data then member(value, name)
        when :module then constant([value], name)
        end
      end

      # ActiveRecord keeps a column in another object after each assignment, so it is followed through the record.
      def column(record, name)
        attributes = Builtin::OBJECT.instance_variable_get(record, :@attributes)
        [:column, record, name.to_sym] if ATTRIBUTE_SETS.include?(Shape.class_name(attributes))
      end

      # A row's name ends in its index when two keys look alike.
      def entry(hash, name)
        keys = Builtin::HASH.keys(hash)
        index = keys.index { |key| Preview.of(key, 80).eql?(name) } || name[/ \((\d+)\)\z/, 1]&.to_i
        [:entry, hash, keys[index]] if index
      end

      def member(record, name)
        index = Members.fields(record, Shape.of(record)).index { |symbol, _| symbol.name.eql?(name) }
        [:element, record, index] if index
      end

      def constant(modules, name)
        owner = modules.find { |candidate| Builtin::MODULE.constants(candidate, false).include?(name.to_sym) }
        [:constant, owner, name.to_sym] if owner
      end

      def class_variable(klass, name)
        symbol = name.to_sym
        owners = Builtin::MODULE.ancestors(klass).select { Builtin::MODULE.class_variables(_1, false).include?(symbol) }
        [:field, owners.last, symbol]
      end

      def class_of(value) = Builtin.kind?(value, Module) ? value : Builtin::OBJECT.class(value)
    end

    Commands.define("locateVariable") { |args| locate(args) }
  end
end
