# frozen_string_literal: true

module Bindscope
  # Reports the exception that ends the program, for when its raise could not be seen or judged.
  module FatalError
    # The program's own hooks may be on to the very end, so an ordinary end must call nothing here.
    EXIT_BLOCK = <<~RUBY
      expected = false
      ->(owner) { [::Kernel.proc { expected || ($! && owner.report($!)) }, ->(value) { expected = value }] }
    RUBY

    class << self
      def watch(&report)
        return if @expect

        @report = report
        at_exit, @expect = @maker.call(self)
        Kernel.at_exit(&at_exit)
      end

      def report(error) = @report.call(error)

      # Says whether the latest exception is one that needs no report.
      def expected(value)
        @expect&.call(@expected = value) unless value.equal?(@expected)
      end
    end

    # Before the program can redefine what Ruby calls to load code.
    Agent.on_start { @maker ||= Host.compile_untraced(EXIT_BLOCK, "#{AGENT_PATH}at_exit>").eval }
  end
end
