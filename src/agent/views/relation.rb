# frozen_string_literal: true

module Bindscope
  module Views
    # A relation or a collection proxy: its model, and its records if it has loaded them.
    class Relation < View
      shows "ActiveRecord::Relation"

      def initialize(value)
        super
        # Rails 8 renamed it.
        @model = must_be(Module, dig(value, :@model) || dig(value, :@klass))
        @proxy = class_name.end_with?("CollectionProxy")
        holder = @proxy ? dig(value, :@association) : value
        @loaded = dig(holder, :@loaded) && !dig(value, :@future_result) ? true : false
        @records = must_be(Array, dig(holder, @proxy ? :@target : :@records) || []) if @loaded || @proxy
      end

      def preview(out)
        out.tag("#{@proxy ? 'CollectionProxy' : 'Relation'} of #{Shape.module_name(@model)}") do
          next out.show(@records) if @loaded

          items ? "not loaded, with #{out.show(@records)} added" : "not loaded"
        end
      end

      def rows
        clauses = dig(value, :@values) unless @proxy
        [row("model", @model), row("loaded?", @loaded),
         *(row("values", clauses) if clauses && Items.count(clauses).positive?)]
      end

      def items = (@records if @loaded || (@records && Builtin::ARRAY.length(@records).positive?))
      def items_path = @proxy ? ".target" : ".records"

      def read(name)
        of_records = @loaded && name.match?(/\A(?:size|length|first|last|empty\?)\z/) && library_method?(name)
        of_records ? PassiveCall.of(@records, name) : super
      end

      def index(key) = (PassiveCall.index(@records, key) if @loaded && library_method?("[]"))
    end
  end
end
