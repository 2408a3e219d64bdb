# frozen_string_literal: true

module Bindscope
  # Makes an error that leaves a wrapper read as if the method were not wrapped.
  module WrappedErrors
    FOLDS_INTERNAL_FRAMES = RUBY_VERSION >= "4"
    LABEL = /:in [`'](?:.*[#.])?(.+)'\z/n

    @names = {}

    class << self
      def note(name) = @names[name.name] = true

      def correct(error, original)
        backtrace = error && !error.frozen? && Builtin::EXCEPTION.backtrace(error)
        shown = backtrace && (FOLDS_INTERNAL_FRAMES ? relabelled(backtrace, original) : without_agent(backtrace))
        error.set_backtrace(shown) if shown
      end

      private

      # One entry stands for the wrapper and the original, under the caller's label.
      def relabelled(backtrace, original)
        here = Kernel.caller(0)
        index = backtrace.length - here.length
        return if index.negative? || backtrace.drop(index) != here

        owner = original.owner
        holder = owner.singleton_class? ? "#{owner.attached_object.name}." : "#{owner.name}#"
        entry = "#{here.first.rpartition(':in ').first}:in '#{holder}#{original.name}'"
        [*backtrace.first(index), entry, *here.drop(1)]
      end

      def without_agent(backtrace)
        return unless backtrace.any? { |line| ours?(line) }

        runs = backtrace.chunk_while { |one, other| ours?(one) == ours?(other) }.to_a
        runs.each_with_index.flat_map { |run, index| ours?(run[0]) ? built_ins(run, runs[index + 1]) : run }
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
