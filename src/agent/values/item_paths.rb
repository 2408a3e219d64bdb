# frozen_string_literal: true

module Bindscope
  # The paths to the items of one collection. Indexes are given as text.
  class ItemPaths
    # `view` is that of the value whose items they are.
    def initialize(collection, view)
      @collection = collection
      @prefix = view.items_path if view&.items
      @trusted = view || MethodLookup.builtin?(collection, :[])
    end

    # The items are not the value's own, but those of an Array that it keeps.
    def wrapped? = @prefix ? true : false

    def element(index) = wrapped? ? "#{@prefix}[#{index}]" : indexing("Array").call(index)
    def member(index) = ".to_a[#{index}]"

    # By its position, where no literal would find the key.
    def entry(key, index)
      by_identity = Builtin::HASH.compare_by_identity?(@collection) && !Builtin.kind?(key, Symbol)
      literal = Path.literal(key) unless by_identity
      return indexing("Hash").call(literal) if literal

      Path.join(@values ||= Path.calling(@collection, "Hash", :values).call, "[#{index}]")
    end

    private

    def indexing(owner) = @indexing ||= Path.calling(@collection, owner, :[], trusted: @trusted)
  end
end
