# frozen_string_literal: true

module Bindscope
  # Wraps built-in methods for which Ruby has no event. In a Ractor other than the main one they are the originals.
  module Wrappers
    # One call of a wrapped method.
    Call = Struct.new(:original, :receiver, :arguments, :options, :block) do
      def proceed(given = arguments) = original.bind_call(receiver, *given, **options, &block)
    end

    MAIN_RACTOR = Ractor.current
    # RUBY_FL_SHAREABLE, in ruby/internal/fl_type.h.
    SHAREABLE = 1 << 8
    SHARES_METHODS = RUBY_VERSION >= "4"
    FOLDS_INTERNAL_FRAMES = RUBY_VERSION >= "4"
    LABEL = /:in [`'](?:.*[#.])?(.+)'\z/n

    @wrappers = {}.compare_by_identity
    @names = {}

    class << self
      # `owners` hold the method as an instance method. Each keeps its own original, since from Ruby 3.4 a backtrace
      # names the owner. The wrapper takes a Call.
      def wrap(name, *owners, &wrapper)
        @names[name.name] = true
        owners.each do |owner|
          original = OwnMethod.of(owner, name)
          next unless original

          @wrappers[shareable(original)] = wrapper
          redefine(owner, name, body_for(original))
        end
      end

      # In place, since a prepended module would show among the ancestors.
      def redefine(owner, name, body)
        return if owner.frozen?

        hidden = owner.private_method_defined?(name)
        Warnings.off { owner.define_method(name, body) }
        Originals.make_private(owner, name) if hidden
      end

      # Before 4.0 Ruby will not share a method between Ractors, though nothing in one can change.
      def shareable(method)
        return Ractor.make_shareable(method) if SHARES_METHODS

        address = Native.value_of(method.freeze)
        Native.pointer(address)[0, Native::WORD] = [Native.words(address, 1).first | SHAREABLE].pack("J")
        method
      end

      def main_ractor? = MAIN_RACTOR.equal?(Ractor.current)

      def run(call)
        return call.proceed unless main_ractor?

        result = @wrappers[call.original].call(call)
        returned = true
        result
      ensure
        hide_in($!, call.original) if !returned && main_ractor? # rubocop:disable Style/SpecialGlobalVars
      end

      private

      def body_for(original)
        Ractor.make_shareable(proc do |*arguments, **options, &block|
          Wrappers.run(Call.new(original, self, arguments, options, block))
        end)
      end

      # An error must read as if the method were not wrapped.
      def hide_in(error, original)
        backtrace = error && Builtin::EXCEPTION.backtrace(error)
        return relabel(error, backtrace, original) if FOLDS_INTERNAL_FRAMES && backtrace
        return unless backtrace&.any? { |line| ours?(line) } && !error.frozen?

        runs = backtrace.chunk_while { |one, other| ours?(one) == ours?(other) }.to_a
        shown = runs.each_with_index.flat_map { |run, index| ours?(run[0]) ? built_ins(run, runs[index + 1]) : run }
        error.set_backtrace(shown)
      end

      # One entry stands for the wrapper and the original, under the caller's label.
      def relabel(error, backtrace, original)
        here = Kernel.caller(0)
        index = backtrace.length - here.length
        return if error.frozen? || index.negative? || backtrace.drop(index) != here

        owner = original.owner
        holder = owner.singleton_class? ? "#{owner.attached_object.name}." : "#{owner.name}#"
        entry = "#{here.first.rpartition(':in ').first}:in '#{holder}#{original.name}'"
        error.set_backtrace([*backtrace.first(index), entry, *here.drop(1)])
      end

      def ours?(line) = line.start_with?(AGENT_PATH)

      # A C method's entry has the file and line of its caller.
      def built_ins(run, callers)
        last = run.index { |line| !line.include?(" in ") && @names.key?(line.b[LABEL, 1]) } || -1
        place = callers&.first&.rpartition(":in ")&.first
        run.first(last + 1).map { |line| "#{place}:in #{line.rpartition(':in ').last}" }
      end
    end
  end
end
