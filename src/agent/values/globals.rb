# frozen_string_literal: true

module Bindscope
  # Global variables as a frame sees them, which matters for `$~`, `$_` and `$!`.
  module Globals
    # Reading `$FILENAME` opens the next file in ARGV. The others only warn.
    UNREADABLE = /\A\$(?:FILENAME|=|IGNORECASE)\z/
    WARNING_LEVEL = /\A\$(?:VERBOSE|-[vwW])\z/
    NUMBERED = /\A\$[1-9]\d*\z/
    PREDEFINED = global_variables.to_h { |name| [name, true] }.freeze

    class << self
      # The program's own come first.
      def of(place)
        names = Kernel.global_variables.reject { |name| name.name.b.match?(UNREADABLE) }
        own = names.reject { |name| PREDEFINED.key?(name) }
        rows = (own.sort + names.select { |name| PREDEFINED.key?(name) }.sort).map { |name| child(place, name.name) }
        rows.compact
      end

      def read(place, name)
        raise Commands::Refused, "Reading #{name} has side effects." if name.b.match?(UNREADABLE)

        name.b.match?(WARNING_LEVEL) ? place.ask(name) : Warnings.off { place.ask(name) }
      end

      private

      def child(place, name)
        value = read(place, name)
        return if name.b.match?(NUMBERED) && !value

        Child.new(SafeText.line(name), value, path: SafeText.line(name)) do |replacement|
          place.ask("->(__bindscope_value) { #{name} = __bindscope_value }").call(replacement)
        end
      rescue StandardError, SyntaxError
        Child.note(SafeText.line(name), "cannot be read")
      end
    end
  end
end
