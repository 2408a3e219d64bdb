# frozen_string_literal: true

module Bindscope
  # Evaluates only what needs none of the program's code: a variable or a constant, then whatever PassiveCall can
  # follow. Hovering, inline values and completion use it.
  module PassiveRead
    KEY = /-?\d+|:@{0,2}[[:word:]]+[?!]?|"[^"\\#]*"|'[^'\\]*'|@?[[:word:]]+/
    START = /\A(?:(?:::Kernel\.)?binding(?=\.local_variable_get\()|\$[~!_&?]|(?:@@?|\$)?[[:word:]]+\??|(?=::))/
    STEP = /\G(?:\s*(::|&?\.)\s*([[:word:]]+\??)(?:\((#{KEY})?\))?|\[\s*(#{KEY})\s*\])/

    class << self
      def of(place, source) = row(place, source).value

      # A Child, which also says whether the value is a column that has yet to be cast.
      def row(place, source)
        start = source[START] || refuse(source)
        rest = source.delete_prefix(start)
        refuse(source) unless rest.gsub(STEP, "").empty?
        rest.scan(STEP).inject(first(place, start)) do |found, step|
          (follow(place, found.value, step) unless found.raw) || refuse(source)
        end
      end

      def own_constant(owner, name)
        pending = Builtin::MODULE.autoload?(owner, name, false)
        raise Commands::Refused, "#{SafeText.name(name)} is not loaded yet." if pending

        Warnings.off { Builtin::MODULE.const_get(owner, name, false) }
      end

      private

      def first(place, name)
        case name
        when "" then known(Object)
        when /\A(?:self|nil|true|false|\d+)\z/, /\A@[^@\d][[:word:]]*\z/ then known(place.ask(name))
        when /\A\$/ then known(Globals.read(place, name))
        when /\A[[:upper:]]/ then constant(lexical_owners(place), name)
        else variable_or_call(place, name)
        end
      end

      def variable_or_call(place, name)
        rows = name.start_with?("@@") ? SelfScope.class_variables(place) : place.locals
        found = rows.find { |child| child.name.eql?(name) }
        found ||= known(place.binding) if name.match?(/\A(?:::Kernel\.)?binding\z/)
        found || PassiveCall.of(place.receiver, name) || refuse(name)
      end

      def follow(place, value, (separator, name, argument, key))
        return PassiveCall.index(value, key_of(place, key)) if key
        return known(nil) if separator.eql?("&.") && NilClass === value
        return PassiveCall.with(value, name, key_of(place, argument)) if argument
        return PassiveCall.of(value, name) unless separator.eql?("::") && Builtin.kind?(value, Module)

        constant(Builtin::MODULE.ancestors(value), name)
      end

      def key_of(place, text)
        case text
        when /\A-?\d+\z/ then text.match?(/\A-?0\d/) ? refuse(text) : text.to_i
        when /\A:/ then text[1..].to_sym
        when /\A["']/ then text[1...-1]
        else first(place, text).then { |found| found.raw ? refuse(text) : found.value }
        end
      end

      def known(value) = Child.new("", value)

      def lexical_owners(place)
        nesting = SelfScope.nesting(place)
        nesting + Builtin::MODULE.ancestors(nesting.first || Object) + Builtin::MODULE.ancestors(Object)
      end

      def constant(owners, name)
        refuse(name) unless name.match?(/\A[[:upper:]][[:word:]]*\z/)
        owner = owners.select { |candidate| Builtin::MODULE.const_defined?(candidate, name, false) }.first
        raise Commands::Refused, "NameError: uninitialized constant #{name}" unless owner

        known(own_constant(owner, name.to_sym))
      end

      def refuse(source)
        raise Commands::Refused, "`#{SafeText.line(source, 80)}` cannot just be read, and hovering never runs code."
      end
    end
  end
end
