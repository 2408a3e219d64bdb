# frozen_string_literal: true

module Bindscope
  # Wraps the usual ways to start a command, to pass the agent on to those that should be debugged.
  module Children
    POPEN = IO.method(:popen)
    # `IO.popen("-")` forks, and Processes follows that.
    FORK = "-"

    class << self
      def follow
        kernel = [Kernel, Kernel.singleton_class]
        Wrappers.wrap(:exec, *kernel, Process.singleton_class) { |call| call.proceed(arguments_for_exec(call)) }
        Wrappers.wrap(:spawn, *kernel, Process.singleton_class) { |call| start(call) }
        Wrappers.wrap(:system, *kernel) { |call| start(call) }
        Wrappers.wrap(:`, *kernel) { |call| capture(call) }
        Wrappers.wrap(:popen, IO.singleton_class) { |call| open_pipe(call) }
      end

      def debugged?(arguments) = Quiet.run { Processes.following? && Launchers.debug?(arguments) }

      # For a method that takes the arguments of `spawn`.
      def start(call)
        debugged?(call.arguments) ? call.proceed(with_agent(call.arguments, call.options)) : call.proceed
      end

      private

      def with_agent(arguments, options)
        Quiet.run { Handover.pass_on(arguments, Hash === arguments.last ? arguments.last : options) }
      end

      def arguments_for_exec(call)
        arguments = call.arguments
        debugged = Quiet.run { Processes.following? && Launchers.debug_in_place?(arguments) }
        debugged ? with_agent(arguments, call.options) : arguments
      end

      # The command may be an Array with an environment and options of its own.
      def open_pipe(call)
        command, *rest = call.arguments
        return call.proceed if call.arguments.first(2).any? { |argument| FORK.eql?(argument) }
        return start(call) unless Array === command

        debugged?(command) ? call.proceed([with_agent(command, call.options), *rest]) : call.proceed
      end

      # Backticks take no environment. A command that cannot start is left to them, for their own error.
      def capture(call)
        command = call.arguments.first
        return call.proceed unless String === command && !FORK.eql?(command) && debugged?([command])

        pipe = try_pipe(command)
        pipe ? pipe.read : call.proceed
      ensure
        pipe&.close
      end

      def try_pipe(command)
        POPEN.call(*with_agent([command], {}))
      rescue SystemCallError, ArgumentError
        nil
      end
    end
  end
end
