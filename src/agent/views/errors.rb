# frozen_string_literal: true

module Bindscope
  module Views
    # One failed validation. Its sentence would take I18n, so it shows the key that the sentence is looked up by.
    class ValidationError < View
      shows "ActiveModel::Error"

      def initialize(value)
        super
        @options = must_be(Hash, dig(value, :@options))
      end

      def attribute = words(dig(value, :@attribute))

      def reason(out)
        message = entry(@options, :message)
        return out.show(message) if kind?(message, String)

        count = " (#{out.show(entry(@options, :count))})" if entry?(@options, :count)
        "#{out.show(dig(value, :@type))}#{count}"
      end

      def preview(out) = out.tag(short_name) { "#{attribute}: #{reason(out)}" }
      def rows = %w[attribute type options].map { |name| row(name, dig(value, :"@#{name}")) }
    end

    # A record's `errors`.
    class ValidationErrors < View
      shows "ActiveModel::Errors"

      attr_reader :items

      def initialize(value)
        super
        @items = copy(dig(value, :@errors))
      end

      def preview(out)
        out.tag(short_name) do
          next "none" if items.empty?

          out.labelled(value, items) { |error| ValidationError.new(error).then { [_1.attribute, _1.reason(out)] } }
        end
      end

      def items_path = ".objects"
    end
  end
end
