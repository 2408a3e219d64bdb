# frozen_string_literal: true

module Bindscope
  module Views
    # A time in a zone, as the clocks there show it.
    class TimeWithZone < View
      shows "ActiveSupport::TimeWithZone"

      def initialize(value)
        super
        @utc = dig(value, :@utc)
        @offset = dig(value, :@period, :@offset) || offset_in_table
        @seconds = dig(@offset, :@observed_utc_offset) || dig(@offset, :@utc_total_offset)
        @zone = dig(value, :@time_zone, :@name)
      end

      def preview(out)
        out.text(@seconds ? local : "#{ScalarPreview.clock(must_be(Time, @utc))} UTC (in #{text(@zone)})")
      end

      def rows = [Child.new("time_zone", @zone, path: ".time_zone.name"), *(row("utc", @utc) if @utc)]
      def read(name) = (super unless name.eql?("time_zone"))

      private

      def local
        time = @utc ? Builtin::TIME.getlocal(@utc, must_be(Integer, @seconds)) : dig(value, :@time)
        abbreviation = words(dig(@offset, :@abbreviation))
        shift = Builtin::TIME.strftime(Builtin::TIME.getlocal(time, @seconds), " %:z")
        "#{ScalarPreview.clock(time)} #{abbreviation}#{shift unless abbreviation.eql?('UTC')}"
      end

      # The value looks its period up only when it is first asked for the local time.
      def offset_in_table
        zone = dig(value, :@time_zone, :@tzinfo)
        table = dig(zone, :@info) || dig(zone, :@real_timezone, :@info)
        transitions = dig(table, :@transitions)
        return dig(table, :@constant_offset) unless transitions

        now = Builtin::TIME.to_i(@utc)
        following = copy(transitions).bsearch do |transition|
          must_be(Integer, dig(transition, :@timestamp_value)) > now
        end
        following ? dig(following, :@previous_offset) : dig(copy(transitions).last, :@offset)
      end
    end

    # A Duration, in the units that it was made of.
    class Duration < View
      UNITS = %i[years months weeks days hours minutes seconds].freeze

      shows "ActiveSupport::Duration"

      def initialize(value)
        super
        @parts = must_be(Hash, dig(value, :@parts))
      end

      def preview(out)
        *earlier, last = UNITS.select { |unit| entry?(@parts, unit) }.map do |unit|
          amount = out.show(entry(@parts, unit))
          "#{amount} #{amount.eql?('1') ? unit.name.chop : unit.name}"
        end
        earlier.empty? ? last || "0 seconds" : "#{earlier.join(', ')} and #{last}"
      end

      def rows = [row("parts", @parts), row("value", dig(value, :@value))]
    end

    # It shows as any Hash does, and takes a Symbol for a String.
    class IndifferentHash < View
      shows "ActiveSupport::HashWithIndifferentAccess"

      def index(key)
        PassiveCall.entry(value, kind?(key, Symbol) ? Builtin::SYMBOL.name(key) : key) if library_method?("[]")
      end
    end

    # It shows as any String does. Later versions keep the opposite flag, and only once it is true.
    class SafeBuffer < View
      shows "ActiveSupport::SafeBuffer"

      def rows
        [row("html_safe?", field?(value, :@html_safe) ? dig(value, :@html_safe) : !dig(value, :@html_unsafe))]
      end
    end

    # What a template has written so far. Before Rails 7.1 it is a SafeBuffer.
    class OutputBuffer < SafeBuffer
      shows "ActionView::OutputBuffer"

      def preview(out)
        out.tag(short_name) { out.show(must_be(String, dig(value, :@raw_buffer))) } unless kind?(value, String)
      end

      def internal?(_name) = false
    end
  end
end
