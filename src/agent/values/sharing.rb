# frozen_string_literal: true

module Bindscope
  # Finds out whether Bindings hold the very same variable. Ruby cannot be asked, so each one writes a mark
  # for the others to read, and the values are put back before any of the program runs.
  module Sharing
    # `$_` belongs to one invocation of a method and is shared by all its blocks, even where there is no local.
    HOME = "[-> { $_ }, ->(__bindscope_mark) { $_ = __bindscope_mark }]"

    class << self
      def same_home?(one, other) = alike?(homes([one, other]))

      def shared_names(one, other)
        common = one.program_names.select { |name| Builtin::BINDING.local_variable_defined?(other.binding, name) }
        common.select { |name| alike?(variables([[one, name], [other, name]])) }.map { SafeText.name(_1) }
      end

      # A number for each place, equal where they belong to the same invocation of a method.
      def homes(places) = identify(places.map { |place| place.ask(HOME) })

      # A number for each [place, name], equal where they are the same variable.
      def variables(pairs)
        identify(pairs.map do |place, name|
          [-> { Builtin::BINDING.local_variable_get(place.binding, name) },
           ->(value) { Builtin::BINDING.local_variable_set(place.binding, name, value) }]
        end)
      end

      private

      def alike?(marks) = marks[0].equal?(marks[1])

      def identify(accessors)
        saved = accessors.map { |reader, _| reader.call }
        accessors.each_index { |index| accessors[index][1].call(index) }
        accessors.map { |reader, _| reader.call }
      ensure
        saved&.each_index { |index| accessors[index][1].call(saved[index]) }
      end
    end
  end
end
