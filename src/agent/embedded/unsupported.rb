# frozen_string_literal: true

module Bindscope
  # Explains to the user when the program needs something that the embedded Ruby lacks.
  module Unsupported
    # These can never work. As built, some of them would claim success, and others fail with a misleading error.
    REFUSED = {
      "threads" => { Thread => %i[initialize], Thread.singleton_class => %i[start fork] },
      "subprocesses" => {
        Kernel => %i[system ` spawn exec],
        Kernel.singleton_class => %i[system ` spawn exec],
        Process.singleton_class => %i[spawn exec],
        IO.singleton_class => %i[popen]
      },
      "pipes" => { IO.singleton_class => %i[pipe] }
    }.freeze

    # A program can ask whether it has these, so they count only if their error ends it.
    UNIMPLEMENTED = { /\A(?:_?fork|daemon|wait\w*)\(\)/ => "subprocesses", /\Anew\(\)/ => "Ractors" }.freeze

    @told = {}

    class << self
      # The first at_exit block runs last.
      def watch = at_exit { explain($!) } # rubocop:disable Style/SpecialGlobalVars

      def refuse(owner, name, feature)
        was_private = owner.private_method_defined?(name)
        # Or redefining it would warn.
        owner.alias_method(name, name) if was_private || owner.method_defined?(name)
        owner.define_method(name) { |*, **options| Unsupported.fail_call(name, feature, options) }
        owner.__send__(:private, name) if was_private
      end

      # `system` answers nil for a command that cannot be run. Minitest looks for diff that way, and does without.
      def fail_call(name, feature, options)
        answers = name.equal?(:system) && !options[:exception]
        tell_of(feature) unless answers && caller_locations(1, 3).any? { |place| place.path.include?("/minitest/") }
        raise NotImplementedError, "the embedded Ruby has no #{feature}" unless answers
      end

      private

      def tell_of(feature) = tell("This program uses #{feature}, which the embedded Ruby does not have.")

      def tell(lack)
        return if Evaluations.any? || @told[lack]

        @told[lack] = true
        Native.unsupported("#{lack} An installed Ruby can run it.")
      end

      def explain(error)
        case error
        when Gem::LoadError then explain_library(error.name)
        when LoadError then explain_library(error.path)
        when NotImplementedError then UNIMPLEMENTED.each { |call, lack| tell_of(lack) if call.match?(error.message) }
        when Exception then explain(error.cause)
        end
      end

      # A file of the program's own that is missing would be missing on any Ruby.
      def explain_library(name)
        return if !name || name.start_with?("/", ".")

        tell("This program requires #{name}, a gem or native library that the embedded Ruby does not have.")
      end
    end

    REFUSED.each do |feature, methods|
      methods.each { |owner, names| names.each { |name| refuse(owner, name, feature) } }
    end
  end
end
