# frozen_string_literal: true

module Bindscope
  # Wraps each way to start a command, to pass the agent on to those that should be debugged.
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
        @awaiting_pty = true
      end

      # An extension loads without an event, so it is looked for as files load, and on the lines of one that names it.
      def look_for_pty(script)
        return if !@awaiting_pty || follow_pty || !Launchers.may_launch_from?(script.path)
        return unless File.binread(script.path).include?("PTY")

        hook = TracePoint.new(:line) { hook.disable if !@awaiting_pty || follow_pty }
        hook.enable(target: script.iseq)
      end

      private

      def follow_pty
        return false unless pty_defined?

        @awaiting_pty = false
        %i[spawn getpty].each { |name| Wrappers.wrap(name, ::PTY, ::PTY.singleton_class) { |call| start(call) } }
      end

      def pty_defined? = !Object.autoload?(:PTY) && Object.const_defined?(:PTY) && ::PTY.respond_to?(:getpty)

      def debugged?(arguments) = Quiet.run { Processes.following? && Launchers.debug?(arguments) }

      def with_agent(arguments, options)
        Quiet.run { Handover.pass_on(arguments, Hash === arguments.last ? arguments.last : options) }
      end

      def start(call)
        debugged?(call.arguments) ? call.proceed(with_agent(call.arguments, call.options)) : call.proceed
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

    Scripts.on_add { |script| look_for_pty(script) }
  end
end
