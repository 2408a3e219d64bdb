# frozen_string_literal: true

module Bindscope
  # Lists and edits the rows of a scope or of a value.
  module Rows
    MOST = 10_000

    class << self
      # Takes {"handle"} for a value, or {"scope", "place"}.
      def named(args)
        rows = args["handle"] ? Members.of(Handles[args["handle"]]) : of_scope(args["scope"], Place.at(args["place"]))
        return rows if rows.length <= MOST

        rows.first(MOST) << Child.note("…", "#{Builtin.decimal(rows.length - MOST)} more, too many to list")
      end

      def items(value, start, count)
        view = View.of(value)
        collection = view&.items || value
        page = Items.page(collection, start, count.clamp(0, [Items.count(collection) - start, 0].max))
        paths = ItemPaths.new(collection, view)
        Array.new(page.length) { |offset| item(collection, start + offset, page[offset], paths) }
      end

      def assign(args)
        row = find(args)
        raise Commands::Refused, "#{SafeText.line(args['name'])} cannot be changed." unless row&.writer

        value = Evaluation.aside(Place.at(args["evaluateIn"]), args["source"])
        Evaluation.guard { row.writer.call(value) }
        Handles.describe(value)
      end

      private

      def of_scope(scope, place)
        case scope
        when "locals" then locals(place)
        when "nameless", "namelessOfMethod" then NamelessArguments.of(place, of_method: !scope.eql?("nameless"))
        when "self" then SelfScope.of(place)
        when "lets" then Members.viewed(place.receiver, :lets)
        when "globals" then Globals.of(place)
        else SelfScope.outcome
        end
      end

      def locals(place)
        rows = place.locals
        return rows unless Views::Template === View.of(place.receiver)

        rows.map { |row| row.tap { row.internal = Views::Template::LOCALS.key?(row.name) } }
            .partition { |row| !row.internal }.flatten(1)
      end

      def find(args)
        return items(Handles[args["handle"]], args["index"], 1).first if args["index"]

        named(args).select { |row| row.name.eql?(args["name"]) }.first
      end

      def item(collection, index, item, paths)
        name = Builtin.decimal(index)
        case Shape.of(collection)
        when :hash
          key, held = item
          Child.new(Preview.of(key, 80), held, path: paths.entry(key, name)) do |new|
            Builtin::HASH.store(collection, key, new)
          end
        when :array
          writer = ->(new) { Builtin::ARRAY.[]=(collection, index, new) } unless paths.wrapped?
          Child.new(name, item, path: paths.element(name), &writer)
        when :string then Child.note("byte #{Builtin.decimal(index * Items::PIECE_BYTES)}", SafeText.quote(item, 1000))
        else Child.new(name, item, path: paths.member(name))
        end
      end
    end
  end
end
