# frozen_string_literal: true

module Bindscope
  module Views
    # A URI, put together from its parts.
    class Uri < View
      PARTS = %w[scheme user password host port path opaque query fragment].freeze

      shows "URI::Generic"

      def initialize(value)
        super
        Kernel.raise UnknownLayout unless field?(value, :@scheme)

        @parts = PARTS.to_h { |name| [name, dig(value, :"@#{name}")] }.select { |_, part| part }
      end

      def preview(out)
        rest = part("opaque") || "#{authority}#{part('path')}#{part('query', '?')}"
        out.tag(class_name) { out.text("#{part('scheme', '', ':')}#{rest}#{part('fragment', '#')}") }
      end

      def rows = @parts.to_a.map { |name, held| row(name, held) }

      private

      def library = %r{/uri/}

      def part(name, before = "", after = "")
        "#{before}#{text(@parts[name], 1_000_000)}#{after}" if @parts[name]
      end

      def authority
        return unless @parts["host"] || part("scheme").eql?("file")

        "//#{"#{part('user')}#{part('password', ':')}@" if @parts['user']}#{part('host')}#{port}"
      end

      def port
        owners = Builtin::MODULE.ancestors(Builtin::OBJECT.class(value))
        owner = owners.find { |candidate| Builtin::MODULE.const_defined?(candidate, :DEFAULT_PORT, false) }
        number = @parts["port"]
        usual = Builtin.same?(number, PassiveRead.own_constant(owner, :DEFAULT_PORT))
        ":#{Builtin.decimal(number)}" if number && !usual
      end
    end

    # An IPAddr, with its prefix if it is a range.
    class IpAddress < View
      # Socket::AF_INET on every system.
      VERSION_4 = 2

      shows "IPAddr"

      def initialize(value)
        super
        @address, mask = %i[@addr @mask_addr].map { |name| must_be(Integer, dig(value, name)) }
        @bits = Builtin.same?(dig(value, :@family), VERSION_4) ? 32 : 128
        @prefix = @bits - (mask ^ ((1 << @bits) - 1)).bit_length
      end

      def preview(out)
        zone = text(dig(value, :@zone_id)) if dig(value, :@zone_id)
        range = "/#{Builtin.decimal(@prefix)}" if @prefix < @bits
        out.tag(class_name) { out.text("#{@bits.equal?(32) ? groups(8, '%d').join('.') : version6}#{zone}#{range}") }
      end

      private

      def groups(width, form)
        Array.new(@bits / width) { |n| Kernel.format(form, (@address >> (n * width)) & ((1 << width) - 1)) }.reverse
      end

      def version6
        full = groups(16, "%x").join(":")
        zeros = full.scan(/\b0(?::0)+\b/).max_by(&:length)
        zeros ? full.sub(/:?\b#{zeros}\b:?/, "::") : full
      end
    end
  end
end
