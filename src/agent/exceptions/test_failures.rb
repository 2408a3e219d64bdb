# frozen_string_literal: true

module Bindscope
  # Knows when minitest, RSpec or test-unit takes an exception for a failed test.
  module TestFailures
    NOT_FAILURES = %w[
      Minitest::Skip RSpec::Core::Pending::SkipDeclaredInExample Test::Unit::OmittedError Test::Unit::PendedError
    ].freeze

    @hooks = []

    class << self
      # `runner` is the object whose clause takes the error.
      def failure?(error, runner) = !ExceptionFilter.kind?(error, NOT_FAILURES) && !pending_example?(runner)

      # Tells the block of each error that reaches a runner's clause, for those that could not be judged at the raise.
      def watch(&reached)
        @hooks.each(&:disable).clear
        @reached = reached
        Scripts.all.each { |script| script_added(script) }
      end

      def script_added(script)
        return unless @reached && Spot::TEST_RUNNER.match?(script.path.b)

        [script.iseq, *Code.descendants(script.iseq)].each do |iseq|
          iseq.each_child { |child| aim_at(child) if child.label.start_with?("rescue in ") }
        end
      end

      private

      def aim_at(clause)
        return unless clause.trace_points.any? { |_line, event| event == :line }

        @hooks << TracePoint.new(:line) do |event|
          error = $! # rubocop:disable Style/SpecialGlobalVars
          @reached.call(error) if error && !Stop.evaluating? && failure?(error, event.self)
        end
        @hooks.last.enable(target: clause)
      end

      def pending_example?(runner)
        metadata = Builtin::OBJECT.instance_variable_get(runner, :@metadata)
        Hash === metadata && metadata.fetch(:pending, nil)
      end
    end

    Scripts.on_add { |script| script_added(script) }
  end
end
