# frozen_string_literal: true

module Bindscope
  module Views
    # An ActiveRecord record, or an object with ActiveModel::Attributes: its columns and its loaded associations.
    class Record < View
      INTERNAL = %w[
        @attributes @association_cache @aggregation_cache @attachment_changes @new_record @previously_new_record
        @destroyed @destroyed_by_association @marked_for_destruction @readonly @primary_key @strict_loading
        @strict_loading_mode @errors @validation_context @context_for_validation @mutations_from_database
        @mutations_before_last_save @skip_dirty_tracking @new_record_before_save @transaction_state
        @already_called @validating_belongs_to_for @autosaving_belongs_to_for @touch_time
      ].to_h { |name| [name, true] }.freeze

      shows "ActiveRecord::Base"

      def self.form_object?(value)
        set = Builtin::OBJECT.instance_variable_get(value, :@attributes)
        set && "ActiveModel::AttributeSet".eql?(Builtin::MODULE.name(Builtin::OBJECT.class(set)))
      end

      def initialize(value)
        super
        @columns = Columns.new(dig(value, :@attributes))
        @associations = must_be(Hash, dig(value, :@association_cache) || {})
        @new = dig(value, :@new_record) || !field?(value, :@new_record)
      end

      def preview(out)
        state = dig(value, :@destroyed) ? " (destroyed)" : (" (new)" if dig(value, :@new_record))
        out.tag("#{class_name}#{state}") do
          out.labelled(value, @columns.names) do |name|
            present = @columns.present(name)
            former = @columns.former(name, present) unless @new
            [text(name), "#{out.show(present.held)}#{" (was #{out.show(former.held)})" if former}"]
          end
        end
      end

      def rows
        associations = Builtin::HASH.keys(@associations).filter_map { |name| association(words(name)) }
        errors = dig(value, :@errors)
        failures = View.of(errors)&.items&.any? ? [row("errors", errors)] : []
        @columns.names.map { |name| column(name) } + associations + failures
      end

      # A local may have the name of a column.
      def rows_of_self = rows.map { |row| row.tap { row.name = "self.#{row.name}" } }

      def column?(name) = @columns.include?(name)
      def internal?(name) = name.start_with?("@_") || INTERNAL.key?(name)

      def read(name)
        return unless library_method?(name)
        return row(name, dig(value, :"@#{name.chop}")) if name.match?(/\A(?:new_record|destroyed)\?\z/)

        @columns.include?(name) ? (column(name) if plain_reader?(name)) : association(name)
      end

      def index(key)
        name = kind?(key, Symbol) ? Builtin::SYMBOL.name(key) : key
        column(name) if kind?(name, String) && @columns.include?(name) && library_method?("[]")
      end

      private

      def column(name)
        present = @columns.present(name)
        child = Child.new(text(name), present.held, path: column_path(name, present)) do |replacement|
          value.__send__("#{name}=", replacement)
        end
        child.raw = present.raw
        child.former = @columns.former(name, present)&.then { |former| [former.held] }
        child
      end

      def column_path(name, present)
        return ".#{name}" if !present.raw && plain_reader?(name)
        return unless field?(value, :@new_record)

        Path.literal(name)&.then { |literal| ".read_attribute#{'_before_type_cast' if present.raw}(#{literal})" }
      end

      # `id` gives the primary key, whichever column that is.
      def plain_reader?(name)
        key = dig(value, :@primary_key) if name.eql?("id")
        name.match?(Path::METHOD) && library_method?(name) && (!key || name.eql?(key))
      end

      def association(name)
        association = entry(@associations, name.to_sym)
        proxy = dig(association, :@proxy)
        return row(name, proxy) if proxy
        return unless dig(association, :@loaded) && !stale?(association)

        target = dig(association, :@target)
        Child.new(name, target, path: kind?(target, Array) ? ".association(:#{name}).target" : row(name, nil).path)
      end

      # After its foreign key has changed, a belongs_to would load another record.
      def stale?(association)
        key = dig(association, :@reflection, :@foreign_key)
        return false unless Shape.class_name(association).include?("BelongsTo")
        return false unless kind?(key, String) && @columns.include?(key)

        state = dig(association, :@stale_state)
        state = copy(state).first if kind?(state, Array)
        !Preview.of(state).delete('"').eql?(Preview.of(@columns.present(key).held).delete('"'))
      end
    end
  end
end
