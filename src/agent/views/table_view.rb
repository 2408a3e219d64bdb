# frozen_string_literal: true

module Bindscope
  # A value that wraps a Hash with String keys, and takes Symbols for them too. A subclass sets @table.
  class TableView < View
    def preview(out) = out.tag(short_name) { out.show(@table) }

    def rows
      indexable = library_method?("[]")
      Builtin::HASH.keys(@table).zip(Builtin::HASH.values(@table)).map do |key, held|
        next Child.new(Preview.of(key, 80), held) unless kind?(key, String)

        Child.new(text(key), held, path: (path_of(key) if indexable)) { |new| Builtin::HASH.store(@table, key, new) }
      end
    end

    def read(_name) = nil

    def index(key)
      key = Builtin::SYMBOL.name(key) if kind?(key, Symbol)
      Child.new("[]", entry(@table, key)) if kind?(key, String) && library_method?("[]")
    end

    private

    def path_of(key)
      literal = Path.literal(key)
      literal && "[#{literal.match?(/\A"[a-z_]\w*"\z/i) ? ":#{literal[1...-1]}" : literal}]"
    end
  end
end
