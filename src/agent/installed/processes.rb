# frozen_string_literal: true

module Bindscope
  # Follows the program into the processes that it makes.
  module Processes
    RUBY_COMMAND = %r{(?:\A|[/\s])(?:ruby[\d.]*|bundle[\d.]*)(?:\s|\z)}n
    RUBY_SHEBANG = /\A#!.*ruby/n
    RAKE_TASK = %r{/rake/task\.rb\z}n

    class << self
      def follow
        return unless Channel.current

        Wrappers.wrap(:_fork, Process) { |original| fork_through(original) }
        Wrappers.wrap(:daemon, Process) { |original, arguments| daemonize(original, arguments) }
        wrap_launcher(:exec, Process, Kernel) { |arguments| launcher? || ruby_command?(arguments) }
        wrap_launcher(:spawn, Process, Kernel) { launcher? }
        wrap_launcher(:system, Kernel) { launcher? }
      end

      private

      # What an evaluation starts is left alone.
      def following? = !Channel.current.closed? && !Stop.active?

      def wrap_launcher(name, *owners, &debugged)
        Wrappers.wrap(name, *owners) do |original, arguments, options|
          if Quiet.run { following? && !arguments.empty? && debugged.call(arguments) }
            arguments = Handover.pass_on(arguments, Hash === arguments.last ? arguments.last : options)
          end
          original.call(*arguments, **options)
        end
      end

      # `bundle exec` and a Rake task start the very program that the user means. The user's own code starts others.
      def launcher?
        paths = caller_locations.filter_map(&:absolute_path).uniq
        paths.any? { |path| RAKE_TASK.match?(path.b) } || paths.none? { |path| UserCode.path?(path) && !binstub?(path) }
      end

      def binstub?(path) = File.basename(File.dirname(path)) == "bin" && File.extname(path).empty?

      def ruby_command?(arguments)
        command = Array(arguments.grep_v(Hash).first).first.to_s
        RUBY_COMMAND.match?(command.b) || RUBY_SHEBANG.match?(first_bytes(command))
      end

      def first_bytes(command)
        folders = command.include?("/") ? ["."] : ENV.fetch("PATH", "").split(File::PATH_SEPARATOR)
        path = folders.map { |folder| File.absolute_path(command, folder) }.find { |file| File.file?(file) }
        (path && File.binread(path, 200)) || ""
      rescue SystemCallError, ArgumentError
        ""
      end

      # The parent connects for the child, so that the engine knows of the child even if the parent exits at once.
      def fork_through(original)
        channel = Quiet.run { child_channel }
        pid = original.call
        Quiet.run { become_child(channel) } if pid.zero?
        pid
      ensure
        channel&.close unless pid&.zero?
      end

      def child_channel
        Channel.connect(Handover.address) if following?
      rescue SystemCallError
        nil
      end

      # It joins the session as any new process does, but knows the files that are loaded.
      def become_child(channel)
        Channel.current.close
        Channel.current = channel if channel
        forget_other_threads
        channel ? Attachment.join : Attachment.leave
      end

      def daemonize(original, arguments)
        result = original.call(*arguments)
        Quiet.run do
          forget_other_threads
          Channel.current.write("!process #{Process.pid}")
          Channel.current.report_running
        end
        result
      end

      # Only the calling thread lives on, and it is now the main one.
      def forget_other_threads
        Threads.reset
        World.reset
      end
    end
  end
end
