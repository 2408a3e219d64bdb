# frozen_string_literal: true

module Bindscope
  module Originals # :nodoc:
    # Substitutes for the methods whose C code would call `==`, `hash` or `<=>` on the items. `native_sort` is the
    # `sort` that was kept.
    module ForEnumerable
      def sort(&order) = order ? native_sort(&order) : native_sort { |one, other| one <=> other }
      def min(*count) = native_min(*count) { |one, other| one <=> other }
      def max(*count) = native_max(*count) { |one, other| one <=> other }
      def sort_by = native_sort_by { |item| Key.new(yield(item)) }
      def min_by(*count) = native_min_by(*count) { |item| Key.new(yield(item)) }
      def max_by(*count) = native_max_by(*count) { |item| Key.new(yield(item)) }
      def group_by = each_with_object({}) { |item, groups| (groups[yield(item)] ||= []) << item }
      def uniq = KeySet.new([]).then { |seen| to_a.select { |item| seen.add?(block_given? ? yield(item) : item) } }
      def flat_map(&) = map(&).flatten(1)
      def sum(start = 0) = inject(start) { |total, item| total + (block_given? ? yield(item) : item) }

      def inject(*start, &step)
        return native_inject(*start, &step) if step

        name = start.pop
        native_inject(*start) { |total, item| total.public_send(name, item) }
      end
      alias reduce inject
    end

    # As ForEnumerable. `join` and `flatten` would also ask each item what it converts to.
    module ForArray
      def include?(wanted) = any? { |item| item.equal?(wanted) || item == wanted }
      def index(wanted = nil, &test) = test ? native_index(&test) : native_index { _1.equal?(wanted) || _1 == wanted }
      def delete(wanted) = (wanted if reject! { |item| item.equal?(wanted) || item == wanted })
      def -(other) = KeySet.new(other).then { |keys| reject { |item| keys.include?(item) } }
      def &(other) = KeySet.new(other).then { |keys| select { |item| keys.include?(item) }.uniq }
      def |(other) = (self + other).uniq
      def *(other) = String === other ? join(other) : Array.new(other, self).flatten(1)
      def intersect?(other) = KeySet.new(other).then { |keys| any? { |item| keys.include?(item) } }
      def ==(other) = Originals.same_items?(self, other) { |one, another| one == another }
      def eql?(other) = Originals.same_items?(self, other) { |one, another| one.eql?(another) }
      def hash = map(&:hash).pack("q*").hash
      def dig(key, *keys) = keys.empty? ? self[key] : self[key]&.dig(*keys)

      def <=>(other)
        first(other.length).each_index do |at|
          order = self[at] <=> other[at]
          return order unless order.equal?(0)
        end
        length <=> other.length
      end

      def join(separator = "")
        map { |item| Array === item ? item.join(separator) : item.to_s }.native_join(separator)
      end

      def flatten(levels = -1)
        return dup if levels.zero?

        flat = []
        each do |item|
          next flat << item unless Array === item

          flat.concat(levels.equal?(1) ? item : item.flatten(levels - 1))
        end
        flat
      end
    end

    # For a key that is missing, the C code would call `default`.
    module ForHash
      def [](key) = fetch(key) { default(key) }
      def values_at(*keys) = keys.map { |key| self[key] }
      def dig(key, *keys) = keys.empty? ? self[key] : self[key]&.dig(*keys)
      def to_proc = ->(key) { self[key] }
      def ==(other) = Originals.same_pairs?(self, other) { |one, another| one == another }
      def eql?(other) = Originals.same_pairs?(self, other) { |one, another| one.eql?(another) }
    end

    class << self
      def same_items?(one, other)
        return false unless Array === other && one.length.equal?(other.length)

        at = -1
        one.all? { |item| item.equal?(other[at += 1]) || yield(item, other[at]) }
      end

      def same_pairs?(one, other)
        Hash === other && one.length.equal?(other.length) &&
          one.all? { |key, value| other.key?(key) && yield(value, other[key]) }
      end
    end

    Originals.substitute(ForEnumerable, Array, Hash, Enumerator)
    Originals.substitute(ForArray, Array)
    Originals.substitute(ForHash, Hash)
  end
end
