# frozen_string_literal: true

module Bindscope
  module Views
    # The self of an RSpec example.
    class Example < Framework
      shows "RSpec::Core::ExampleGroup"

      # A `before(:context)` hook has no lets.
      def lets? = kind?(memoized, Hash)

      # The innermost group's first. `subject` is always there, as every example has an implicit one.
      def lets
        modules = MethodLookup.ancestors(value).select { Builtin::MODULE.name(_1)&.end_with?("::LetDefinitions") }
        names = modules.map { |owner| Builtin::MODULE.instance_methods(owner, false).sort_by { line_of(owner, _1) } }
        [:subject, *names.flatten].uniq.map { |name| let(name) || Child.note(words(name), "not yet evaluated") }
      end

      def read(name) = (let(name.to_sym) if lets?)

      private

      def library = %r{/rspec/core/memoized_helpers\.rb\z}
      def memoized = dig(value, :@__memoized, :@memoized)
      def title = [class_name, *dig(value, :@__inspect_output)&.then { |output| text(output) }].join(" ")

      def line_of(owner, name)
        Builtin::UNBOUND_METHOD.source_location(Builtin::MODULE.instance_method(owner, name))&.last || 0
      end

      # A named subject is a let, and `subject` its alias. A let may be named by a String.
      def let(name)
        return unless library_method?(name.name)

        original = Builtin::METHOD.original_name(MethodLookup.find(value, name))
        key = [original, original.name].find { |candidate| entry?(memoized, candidate) }
        return unless key

        path = words(name) if words(name).match?(Path::METHOD)
        Child.new(words(name), entry(memoized, key), path:) { |new| Builtin::HASH.store(memoized, key, new) }
      end
    end

    # A test double, with the messages that it has been told to answer.
    class Double < View
      shows "RSpec::Mocks::Double", *%w[Instance Object Class].map { |sort| "RSpec::Mocks::#{sort}VerifyingDouble" }

      def preview(out)
        doubled = dig(value, :@doubled_module)
        subject = "(#{doubled_name(doubled)})" if doubled
        name = dig(value, :@name)
        out.tag("#{class_name.delete_prefix('RSpec::Mocks::').sub('Verifying', '')}#{subject}") do
          stubs = out.labelled(value, rows) { |row| [row.name, row.note? ? "…" : out.show(row.value)] }
          [name ? out.show(name) : "(anonymous)", stubs].reject(&:empty?).join(" ")
        end
      end

      # Calling a stub would count as a message received, so these have no path.
      def rows
        methods = dig(proxy, :@method_doubles) || {}
        Builtin::HASH.keys(methods).filter_map do |name|
          stubs = %i[@expectations @stubs].map { |list| copy(dig(entry(methods, name), list)) }.inject(:+)
          next if stubs.empty?

          answers = stubs.one? ? answers_of(stubs.first) : []
          answers.length.equal?(1) ? Child.new(words(name), answers.first) : Child.note(words(name), "stubbed")
        end
      end

      private

      def doubled_name(reference)
        field?(reference, :@const_name) ? words(dig(reference, :@const_name)) : Preview.of(dig(reference, :@object), 0)
      end

      def proxy
        proxies = dig(PassiveRead.own_constant(loaded_class(:RSpec), :Mocks), :@space_stack)&.then { copy(_1) } || []
        tables = proxies.map { |space| dig(space, :@proxies) }.grep(Hash)
        tables.flat_map { |table| Builtin::HASH.values(table) }.find { Builtin.same?(dig(_1, :@object), value) }
      end

      def answers_of(stub)
        return [dig(stub, :@response)] if field?(stub, :@response)

        copy(dig(stub, :@implementation, :@terminal_action, :@values_to_return) || [])
      end
    end
  end
end
