# frozen_string_literal: true

module Bindscope
  # Lists and edits the rows of a scope or of a value.
  module Rows
    LITERAL_KEY = /\A(?:-?\d+|nil|true|false|:[[:word:]]+|"[^…]*")\z/

    class << self
      # Takes {"handle"} for a value, or {"scope", "place"}.
      def named(args)
        return Members.of(Handles[args["handle"]]) if args["handle"]

        place = Place.at(args["place"])
        case args["scope"]
        when "locals" then place.locals
        when "self" then SelfScope.of(place)
        when "globals" then Globals.of(place)
        else SelfScope.outcome
        end
      end

      def items(collection, start, count)
        keyed = Builtin.kind?(collection, Hash)
        index = start - 1
        Items.page(collection, start, count.clamp(0, [Items.count(collection) - start, 0].max)).map do |item|
          keyed ? entry(collection, item[0], item[1]) : element(collection, index += 1, item)
        end
      end

      def assign(args)
        row = find(args)
        raise Commands::Refused, "#{SafeText.line(args['name'])} cannot be changed." unless row&.writer

        value = Evaluation.aside(Place.at(args["evaluateIn"]), args["source"])
        Evaluation.guard { row.writer.call(value) }
        Handles.describe(value)
      end

      private

      def find(args)
        return items(Handles[args["handle"]], args["index"], 1).first if args["index"]

        named(args).select { |row| row.name.eql?(args["name"]) }.first
      end

      def entry(hash, key, value)
        name = Preview.of(key, 80)
        Child.new(name, value, path: ("[#{name}]" if name.match?(LITERAL_KEY))) do |replacement|
          Builtin::HASH.store(hash, key, replacement)
        end
      end

      def element(collection, index, item)
        name = Builtin.decimal(index)
        case Shape.of(collection)
        when :array then Child.new(name, item, path: "[#{name}]") { |new| Builtin::ARRAY.[]=(collection, index, new) }
        when :string then Child.note("byte #{Builtin.decimal(index * Items::PIECE_BYTES)}", SafeText.quote(item, 1000))
        else Child.new(name, item)
        end
      end
    end
  end
end
