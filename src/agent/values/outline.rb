# frozen_string_literal: true

module Bindscope
  # What an object has and where it was written, for the console's `,ls` and `,source`. None of its code runs.
  module Outline
    class << self
      # [[title, names], ...], as irb's `ls` groups them. With a place, the value is its self.
      def of(value, place)
        is_module = Builtin.kind?(value, Module)
        owner = is_module ? value : Builtin::OBJECT.class(value)
        groups = [["constants", is_module ? Builtin::MODULE.constants(value) : []], *methods_of(value),
                  *(by_owner(Builtin::MODULE.ancestors(value), "#methods") if is_module),
                  ["instance variables", Builtin::OBJECT.instance_variables(value)],
                  ["class variables", Builtin::MODULE.class_variables(owner)], ["locals", place&.program_names || []]]
        groups.filter_map { |title, names| [title, names.map { |name| SafeText.name(name) }.sort] if names.any? }
      end

      # Where `value` has a method from, or with `instance` its instances. `supers` goes that many definitions up.
      def definition(value, name, instance:, supers:)
        reflection = instance ? Builtin::UNBOUND_METHOD : Builtin::METHOD
        method = instance ? instance_method_of(value, name) : MethodLookup.find(value, name)
        method || raise(Commands::Refused, "#{Preview.of(value, 0)} has no method #{SafeText.name(name)}.")
        supers.times do
          method = reflection.super_method(method) || raise(Commands::Refused, "It overrides no further method.")
        end
        { title: MethodLookup.title(method, reflection), location: Callable.location(method, Shape.of(method)) }
      end

      def source_of(value)
        name = Builtin::MODULE.name(value) if Builtin.kind?(value, Module)
        return { title: Preview.of(value, 0), location: Callable.location(value, Shape.of(value)) } unless name

        path, line = Builtin::MODULE.const_source_location(Object, name)
        { title: SafeText.line(name), location: path && { path: Place.full_path(path), line: } }
      end

      private

      def instance_method_of(owner, name)
        raise Commands::Refused, "#{Preview.of(owner, 0)} is no class or module." unless Builtin.kind?(owner, Module)

        known = Builtin::MODULE.method_defined?(owner, name) || Builtin::MODULE.private_method_defined?(owner, name)
        Builtin::MODULE.instance_method(owner, name) if known
      end

      def methods_of(value)
        ancestors = MethodLookup.ancestors(value)
        by_owner(ancestors, "#methods").zip(ancestors).map do |(title, names), owner|
          next [title, names] unless Builtin::MODULE.singleton_class?(owner)

          ["#{Builtin.kind?(value, Module) ? Shape.module_name(value) : Shape.class_name(value)}.methods", names]
        end
      end

      # Each method under the first module that has it, and none of those that every object or class has.
      def by_owner(ancestors, suffix)
        common = Builtin::MODULE.ancestors(Class).to_h { |owner| [Shape.module_name(owner), true] }
        seen = []
        ancestors.map do |owner|
          title = Shape.module_name(owner)
          names = common.key?(title) ? [] : Builtin::MODULE.instance_methods(owner, false) - seen
          seen.concat(names)
          ["#{title}#{suffix}", names]
        end
      end
    end

    Commands.define("outline") do |args|
      place = Place.at(args["place"]) unless args["handle"]
      of(place ? place.receiver : Handles[args["handle"]], place)
    end

    Commands.define("definitionOf") do |args|
      value = Handles[args["handle"]]
      next source_of(value) unless args["name"]

      definition(value, args["name"].to_sym, instance: args["instance"], supers: args["supers"])
    end
  end
end
