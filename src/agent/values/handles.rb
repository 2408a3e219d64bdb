# frozen_string_literal: true

module Bindscope
  # Numbers the values that the session has been shown, for as long as the stop lasts.
  module Handles
    KINDS = {
      nil: :nil, boolean: :boolean, integer: :number, float: :number, rational: :number, complex: :number,
      decimal: :number, string: :string, symbol: :symbol, regexp: :regexp, array: :array, set: :array, hash: :hash,
      module: :module, exception: :exception, proc: :proc, method: :method, unbound_method: :method, binding: :binding
    }.freeze
    WITH_MEMBERS = %i[struct data range match exception module proc method unbound_method binding].to_h { [_1, true] }
    DIGEST_LENGTH = 1000
    DIGESTED_BYTES = 1_000_000

    class << self
      def add(value) = (table << value).length - 1
      def [](handle) = table.fetch(handle) { raise Commands::Refused, "That value belongs to an earlier stop." }

      # With `digest`, adds a number that changes when the contents do, even beyond the end of the preview.
      def describe(value, limit: 120, digest: false)
        shape = Shape.of(value)
        preview = Preview.of(value, limit)
        { handle: add(value), preview:, type: Shape.class_name(value), kind: KINDS[shape] || :object,
          items: count(value), members: members?(value, shape), location: Callable.location(value, shape),
          digest: (digest_of(value, shape) if digest && preview.include?("…")) }
      end

      def count(value) = Items.count(View.of(value)&.items || value)

      # Its preview says all there is to say.
      def plain_string?(string)
        return false if Items.count(string)

        bytes = Builtin::STRING.byteslice(string, 0, Items::LONG_STRING_BYTES)
        bytes.ascii_only? || (Encoding::UTF_8.equal?(bytes.encoding) && bytes.valid_encoding?)
      end

      private

      def table = Stop.current.store(:handles) { [] }

      def members?(value, shape)
        return true if WITH_MEMBERS[shape] || Builtin.same?(value, ENV)

        case shape
        when :string, :hash, :set, :thread then Members.of(value).any?
        else Builtin::OBJECT.instance_variables(value).any? || Members.viewed(value, :rows).any?
        end
      end

      def digest_of(value, shape)
        whole = shape.equal?(:string) && Builtin::STRING.bytesize(value) <= DIGESTED_BYTES
        Builtin.decimal(Builtin::STRING.hash(whole ? value : Preview.of(value, DIGEST_LENGTH)))
      end
    end
  end
end
