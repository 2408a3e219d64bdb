# frozen_string_literal: true

module Bindscope
  # The environment variables that bring the agent into a Ruby process. They are taken out before the program sees
  # them, and put back only for a process that should be debugged too. environment.ts writes the same.
  module Handover
    SETTINGS = "BINDSCOPE_AGENT"
    INHERITED = "\ninherited"

    class << self
      attr_reader :address

      def unbuffered? = @settings.start_with?("unbuffered")

      # True in a Ruby that the program started, which must run even if it cannot be debugged.
      def inherited? = @settings.end_with?(INHERITED)

      def take(boot_file)
        @settings = ENV.delete(SETTINGS) || ""
        fields = @settings.split("\n").map { |field| field unless field.empty? }
        _output, @address, @option, @folder = fields
        ConsoleOutput.origins = inherited? ? %w[stdout stderr].zip(fields[-2].split).to_h : ConsoleOutput.identify
        remove("RUBYOPT", @option, " ") if @option
        remove("RUBYLIB", @folder, File::PATH_SEPARATOR) if @folder
        $LOAD_PATH.delete(@folder)
        forget_feature(boot_file)
      end

      # The arguments of `exec`, `spawn` or `system`, with the variables added.
      def pass_on(arguments, options)
        given, *command = Hash === arguments.first ? arguments : [{}, *arguments]
        current = ->(name) { given.fetch(name) { ENV.fetch(name, nil) unless options[:unsetenv_others] } }
        added = { SETTINGS => inherited? ? @settings : inherited_settings }
        added["RUBYOPT"] = [@option, *current["RUBYOPT"]].join(" ")
        added["RUBYLIB"] = [@folder, *current["RUBYLIB"]].join(File::PATH_SEPARATOR) if @folder
        [given.merge(added), *command]
      end

      private

      # A child's own streams may be its parent's pipes, so it is told which are the run's.
      def inherited_settings = "#{@settings}\n#{ConsoleOutput.origins.values.join(' ')}#{INHERITED}"

      # A wrapper script may have added to either end.
      def remove(name, part, separator)
        value = ENV.fetch(name, "").b
        part = part.b
        ENV[name] = value == part ? nil : value.sub(/#{Regexp.escape(part)}#{separator}?/n, "") if value.include?(part)
      end

      # Ruby lists the file only once it has loaded.
      def forget_feature(boot_file)
        hook = TracePoint.new(:script_compiled) { hook.disable if $LOADED_FEATURES.delete(boot_file) }
        hook.enable
      end
    end
  end
end
