# frozen_string_literal: true

module Bindscope
  # Where a constant or a method is defined. It loads nothing, and runs none of the program's code.
  module Definitions
    CONSTANT_PATH = /\A(?:::)?[[:upper:]][[:word:]]*(?:::[[:upper:]][[:word:]]*)*\z/
    MODULE = Builtin.capture(Module, %i[const_source_location instance_method])

    class << self
      def constant(path, nesting)
        owner, name = holder(path, nesting)
        return unless owner
        return if Builtin::MODULE.autoload?(owner, name, false)

        file, line = MODULE.const_source_location(owner, name, false)
        title = Builtin.same?(owner, Object) ? name.name : "#{Shape.module_name(owner)}::#{name.name}"
        { title:, location: ({ path: Place.full_path(file), line: } if file), owners: [] }
      end

      def call(reference)
        name = reference["name"].to_sym
        written = reference["receiver"]
        return on_value(value_of(written, reference["nesting"]), name) if written&.match?(CONSTANT_PATH)
        return in_class(reference, name) unless written || reference["place"]
        return unless reference["place"]

        place = Place.at(reference["place"])
        after = reference["nesting"].first if reference["isSuper"]
        on_value(written ? PassiveRead.of(place, written) : place.receiver, name, after)
      end

      private

      # Without a frame, self is taken to be of the class that the call is written in.
      def in_class(reference, name)
        return if reference["nesting"].empty? || reference["isSuper"]

        owner = value_of(reference["nesting"].first, [])
        return on_value(owner, name) if reference["onClass"]

        known = Builtin::MODULE.method_defined?(owner, name) || Builtin::MODULE.private_method_defined?(owner, name)
        describe(MODULE.instance_method(owner, name), Builtin::UNBOUND_METHOD, owner) if known
      end

      def on_value(value, name, after = nil)
        is_module = Builtin.kind?(value, Module)
        method = MethodLookup.find(value, name)
        method = method_after(method, after) if after
        if is_module && name.equal?(:new) && MethodLookup.builtin?(value, :new)
          return describe(MODULE.instance_method(value, :initialize), Builtin::UNBOUND_METHOD, value)
        end

        describe(method, Builtin::METHOD, is_module ? value : Builtin::OBJECT.class(value))
      end

      def method_after(method, owner_name)
        names = [owner_name, "#<Class:#{owner_name}>"]
        until !method || names.include?(Shape.module_name(Builtin::METHOD.owner(method)))
          method = Builtin::METHOD.super_method(method)
        end
        method ? Builtin::METHOD.super_method(method) : raise(Commands::Refused, "The method's owner is not known.")
      end

      def describe(method, reflection, owner)
        owners = Builtin::MODULE.ancestors(owner).filter_map { |ancestor| Builtin::MODULE.name(ancestor) }
        return { owners: } unless method

        location = Callable.location(method, reflection.equal?(Builtin::METHOD) ? :method : :unbound_method)
        { title: MethodLookup.title(method, reflection), location:, owners: }
      end

      def value_of(path, nesting)
        owner, name = holder(path, nesting)
        owner ? PassiveRead.own_constant(owner, name) : raise(Commands::Refused, "#{path} is not defined.")
      end

      # The module that holds the last constant of a path, and that constant's name.
      def holder(path, nesting)
        outer, separator, last = path.rpartition("::")
        around = separator.empty? ? nesting : []
        owners = outer.empty? ? lexical_owners(around) : inner_owners(outer, nesting)
        [owners.find { |owner| Builtin::MODULE.const_defined?(owner, last, false) }, last.to_sym]
      end

      def lexical_owners(nesting)
        modules = nesting.map { |name| value_of(name, []) }
        modules + Builtin::MODULE.ancestors(modules.first || Object) + Builtin::MODULE.ancestors(Object)
      end

      def inner_owners(path, nesting)
        outer = value_of(path, nesting)
        Builtin.kind?(outer, Module) ? Builtin::MODULE.ancestors(outer) : []
      end
    end

    Commands.define("definition") do |args|
      args["kind"].eql?("constant") ? constant(args["name"], args["nesting"]) : call(args)
    rescue Commands::Refused
      nil
    end
  end
end
