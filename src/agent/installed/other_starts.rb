# frozen_string_literal: true

module Bindscope
  # The rarer ways to start a command: `PTY.spawn`, and a path that begins with "|". They are wrapped only in a
  # process that may need it, since PTY is an extension and the methods that take a path are used everywhere.
  module OtherStarts
    PIPE_PATH = /\b(open|read|binread|readlines|foreach|write)[( ]\s*["']\|/n

    @wrapped = {}

    class << self
      def script_added(script)
        return unless Channel.current

        follow_pty if Object.const_defined?(:PTY)
        return unless Launchers.may_launch_from?(script.path)

        source = File.binread(script.path)
        source.scan(PIPE_PATH).flatten.each { |name| follow_pipe_paths(name.to_sym) }
        await_pty(script.iseq) if !@wrapped[:pty] && source.include?("PTY")
      end

      private

      # An extension loads without an event, so it is looked for on each line of a file that names it.
      def await_pty(iseq)
        hook = TracePoint.new(:line) { hook.disable if follow_pty }
        hook.enable(target: iseq)
      end

      def follow_pty
        pty = !@wrapped[:pty] && Library.find(:PTY)
        return @wrapped[:pty] unless pty.respond_to?(:getpty)

        owners = [pty, pty.singleton_class]
        @wrapped[:pty] = %i[spawn getpty].each { |name| Wrappers.wrap(name, *owners) { |call| Children.start(call) } }
      end

      def follow_pipe_paths(name)
        return if @wrapped[name]

        @wrapped[name] = owners = name.equal?(:open) ? [Kernel, Kernel.singleton_class] : [IO.singleton_class]
        Wrappers.wrap(name, *owners) do |call|
          path, *rest = call.arguments
          command = !File.equal?(call.receiver) && String === path && path.b[/\A\|(?!-\z)(.+)/mn, 1]
          command && Children.debugged?([command]) ? call.proceed(["|#{exports}#{command}", *rest]) : call.proceed
        end
      end

      # Such a path takes no environment, so the shell is asked to set it.
      def exports
        variables, = Handover.pass_on([], {})
        variables.map { |name, value| "export #{name}='#{value.b.gsub("'") { "'\\''" }}'; " }.join
      end
    end

    Scripts.on_add { |script| script_added(script) }
  end
end
