# frozen_string_literal: true

module Bindscope
  # The arguments that a Binding does not list: `*`, `**`, `&`, `...`, a destructured one as a whole, a second `_`.
  # Those that Ruby lets code pass on are read by doing so, and the rest from the scope's slots in the VM.
  module NamelessArguments
    SIGILS = { rest_start: "*", kwrest: "**", block_start: "&" }.freeze
    PASSED_ON = { "*" => "[*]", "**" => "({**})", "&" => "->(&block) { block }.(&)" }.freeze
    FORWARDED = {
      "*" => "->(*rest, **) { rest }.(...)", "**" => "->(*, **keywords) { keywords }.(...)",
      "&" => "->(*, **, &block) { block }.(...)"
    }.freeze

    class << self
      # Those of the frame's own code or, with `of_method`, of the method that it is written in.
      def of(place, of_method:)
        level, code = find_scope(place, of_method) if place.owner&.iseq
        return [] unless code

        names, parameters = code[10, 2]
        return FORWARDED.filter_map { |name, path| evaluated(place, name, "...", path) } if forwards?(names)

        nameless(names, parameters).map do |index, name|
          passed_on(place, name, code) || in_slot(place, name, level, names.length - 1 - index)
        end
      end

      def received(*rest, **keywords, &block) = { "*" => rest, "**" => keywords, "&" => block }

      private

      # [level, its code as an Array]
      def find_scope(place, of_method)
        scopes = scopes_of(place)
        level = of_method ? scopes.length - 1 : scopes.index { |iseq| iseq.equal?(place.owner.iseq) }
        code = level && scopes[level].to_a
        [level, code] if code && (!of_method || code[9].equal?(:method))
      end

      # The code of each scope that the frame sees, innermost first.
      def scopes_of(place)
        scopes = []
        while (iseq = ScopeSlots.code(place.owner.binding, scopes.length))
          scopes << iseq
        end
        scopes.empty? ? [place.owner.iseq] : scopes
      end

      # Ruby 3.1 names only the `*` that `...` stands for.
      def forwards?(names) = names.any? { |name| name.equal?(:"...") || (RUBY_VERSION < "3.2" && name.equal?(:*)) }

      # [[index in the table of locals, name to show], ...]. The table has a number for a local without a name.
      def nameless(names, parameters)
        unlisted = positional(names, parameters).reject { |index| listed?(names, index) }
        found = unlisted.map { |index| [index, "(parameter #{Builtin.decimal(index + 1)})"] }
        SIGILS.each_pair do |key, sigil|
          index = parameters[key]
          found << [index, sigil] if index && (!listed?(names, index) || names[index].name.eql?(sigil))
        end
        found.sort_by(&:first)
      end

      # `it` and the variable of a `for` have no name either, and are alone in their table.
      def positional(names, parameters)
        return [] if names.length.equal?(1)

        Array.new(parameters[:lead_num] || 0) { |index| index } +
          Array.new(parameters[:post_num] || 0) { |index| parameters[:post_start] + index }
      end

      def listed?(names, index) = Symbol === names[index] && names.index(names[index]).equal?(index)

      def passed_on(place, name, code)
        return unless code[9].equal?(:method) && code[10].any? { |local| Symbol === local && local.name.eql?(name) }

        evaluated(place, name, name, PASSED_ON[name])
      end

      def evaluated(place, name, arguments, path)
        Child.new(name, place.ask("::Bindscope::NamelessArguments.received(#{arguments})")[name], path:)
      rescue SyntaxError
        nil
      end

      def in_slot(place, name, level, from_end)
        return Child.note(name, "not available on this Ruby") unless ScopeSlots.code(place.owner.binding, level)

        Child.new(name, ScopeSlots.value(place.owner.binding, level, from_end))
      end
    end
  end
end
