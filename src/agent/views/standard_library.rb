# frozen_string_literal: true

module Bindscope
  module Views
    # A Pathname, as its path.
    class Pathname < View
      shows "Pathname"

      def initialize(value)
        super
        @path = must_be(String, dig(value, :@path))
      end

      def preview(out) = "#<#{class_name}:#{out.text(@path)}>"
    end

    # An OpenStruct's fields.
    class OpenStruct < View
      shows "OpenStruct"

      def initialize(value)
        super
        @table = must_be(Hash, dig(value, :@table))
        @names = Builtin::HASH.keys(@table).map { |name| must_be(Symbol, name) }
      end

      def preview(out)
        out.tag(class_name) { out.labelled(value, @names, "=") { |name| [words(name), out.show(entry(@table, name))] } }
      end

      def rows
        @names.map do |symbol|
          name = words(symbol)
          path = name.match?(Path::METHOD) && library_method?(name) ? ".#{name}" : Path.index(symbol)
          Child.new(name, entry(@table, symbol), path:) { |new| Builtin::HASH.store(@table, symbol, new) }
        end
      end

      def index(key)
        key = Builtin::STRING.to_sym(key) if kind?(key, String)
        Child.new("[]", entry(@table, key)) if kind?(key, Symbol) && library_method?("[]")
      end

      def internal?(name) = name.eql?("@table")

      private

      def library = /ostruct\.rb\z/
    end

    # A SimpleDelegator, a DelegateClass or a WeakRef, as what it stands for.
    class Delegator < View
      TARGETS = %i[@delegate_sd_obj @delegate_dc_obj].freeze

      shows "Delegator"

      def initialize(value)
        super
        name = TARGETS.find { |candidate| field?(value, candidate) }
        @target = name ? dig(value, name) : weak_target
      end

      def preview(out)
        out.tag(class_name) do
          target = out.inside(value) { "of #{out.show(@target)}" }
          [target, out.variables(value, own_variables)].reject(&:empty?).join(" ")
        end
      end

      def rows = [row("__getobj__", @target)]
      def internal?(name) = TARGETS.any? { |target| target.name.eql?(name) }

      def read(name) = super || (PassiveCall.of(@target, name) if passes_on?(name))
      def index(key) = (PassiveCall.index(@target, key) if passes_on?("[]"))

      private

      def library = /(?:delegate|weakref)\.rb\z/

      def passes_on?(name)
        return false unless library_method?("__getobj__")

        library_method?(MethodLookup.find(value, name.to_sym) ? name : "method_missing")
      end

      def weak_target
        owner = loaded_class(:WeakRef)
        targets = Builtin::MODULE.class_variable_get(owner, :@@__map)
        native(targets, :[], must_be(owner, value)) || Kernel.raise(UnknownLayout)
      end
    end
  end
end
