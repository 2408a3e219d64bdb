# frozen_string_literal: true

module Bindscope
  # Decides which of the commands that the program starts are debugged. `bundle exec`, a Rake task and a parallel test
  # runner start the very program that the user means. The user's own code starts others.
  module Launchers
    RUBY_COMMAND = %r{(?:\A|[/\s])(?:ruby[\d.]*|bundle[\d.]*)(?:\s|\z)}n
    RUBY_SHEBANG = /\A#!.*ruby/n
    RAKE_TASK = %r{/rake/task\.rb\z}n
    FOLLOW_ALL = "BINDSCOPE_CHILDREN"
    LONGEST_COMMAND = 100

    class << self
      # `arguments` are as `spawn` takes them. Tells the user of the first Ruby that is passed over.
      def debug?(arguments)
        return false if arguments.empty?
        return true if launcher?

        Notice.once(:child) { passed_over(arguments) } if !Notice.told?(:child) && ruby_command?(arguments)
        false
      end

      # For `exec`, after which there is no other program to mean.
      def debug_in_place?(arguments) = !arguments.empty? && (launcher? || ruby_command?(arguments))

      def may_launch_from?(path) = UserCode.path?(path) && (defined?(::Rake) || binstub?(path) || follow_all?)

      private

      def follow_all? = ENV.fetch(FOLLOW_ALL, nil).eql?("1")

      def launcher?
        follow_all? || in_rake_task? ||
          paths_of(Thread.current).none? { |path| UserCode.path?(path) && !binstub?(path) }
      end

      # A task may start its workers from threads, whose own stacks do not show it.
      def in_rake_task?
        defined?(::Rake) && Threads.all.any? { |thread| paths_of(thread).any? { |path| RAKE_TASK.match?(path.b) } }
      end

      def paths_of(thread) = (thread.backtrace_locations || []).filter_map(&:absolute_path).uniq

      def binstub?(path) = File.basename(File.dirname(path)) == "bin" && File.extname(path).empty?

      def words_of(arguments) = arguments.grep_v(Hash).flatten.grep(String)

      def ruby_command?(arguments)
        command = words_of(arguments).first&.b
        return false unless command

        RUBY_COMMAND.match?(command) || [command, *command.split.first].uniq.any? { |name| ruby_script?(name) }
      end

      def ruby_script?(name)
        folders = ENV.fetch("PATH", "").b.split(File::PATH_SEPARATOR)
        paths = name.include?("/") ? [name] : folders.map { |folder| File.join(folder, name) }
        path = paths.find { |file| File.file?(file) }
        path && RUBY_SHEBANG.match?(File.binread(path, 200) || "")
      rescue SystemCallError, ArgumentError
        false
      end

      def passed_over(arguments)
        command = SafeText.line(words_of(arguments).map(&:b).join(" "), LONGEST_COMMAND)
        "`#{command}` is not debugged, because your own code started it rather than a Rake task or a launcher. " \
          "To stop there too, launch with #{FOLLOW_ALL}=1 in the environment."
      end
    end
  end
end
