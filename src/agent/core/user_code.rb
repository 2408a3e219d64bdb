# frozen_string_literal: true

module Bindscope
  # Tells the user's files from Ruby's own, from gems and from code that has no file.
  module UserCode
    GEM_FOLDER = %r{/gems/[^/]+-\d[^/]*/|/bundler/gems/}n
    BUNDLER_FILE = %r{/(?:Gemfile|gems\.rb|[^/]+\.gemspec)\z}n
    SETTINGS = defined?(RbConfig) ? RbConfig::CONFIG.dup : {}
    RUBYS_FOLDERS = [AGENT_ROOT, *SETTINGS.values_at("rubylibprefix", "rubyarchprefix", "sitedir", "vendordir"),
                     (Gem.default_dir if defined?(Gem))].compact.freeze
    # They hold launchers, such as /usr/bin/bundle.
    COMMAND_FOLDERS = [SETTINGS["bindir"], (Gem.default_bindir if defined?(Gem))].compact.freeze

    @kinds = {}

    class << self
      # The launched file is the user's wherever it lives.
      def program=(path)
        @kinds[path] = :user if path
      end

      def path?(path) = kind(path).equal?(:user)

      # :user, :library, or :internal when there is no source to show.
      def kind(path)
        @kinds[path] ||= classify(path)
      end

      # Spares `kind` two system calls for each file of a gem that Ruby has just loaded by this real path.
      def loaded(path)
        @kinds[path] ||= :library if path.ascii_only? && GEM_FOLDER.match?(path)
      end

      private

      def classify(path)
        return :internal if path.start_with?("<internal:", "(") || !File.file?(path)

        full = File.expand_path(path).b
        return :user if @kinds[String.new(full, encoding: Encoding::UTF_8)].equal?(:user)

        library?(full) ? :library : :user
      end

      def library?(path)
        GEM_FOLDER.match?(path) || BUNDLER_FILE.match?(path) || path.start_with?(*library_folders) ||
          COMMAND_FOLDERS.any? { |folder| folder.b == File.dirname(path) }
      end

      def library_folders
        @library_folders ||= begin
          # `Gem.path` would load a part of RubyGems, and the program may have stubbed it.
          paths = Gem.instance_variable_get(:@paths)&.instance_variable_get(:@path) if defined?(Gem)
          paths ||= ENV.values_at("GEM_HOME", "GEM_PATH").compact.flat_map { _1.split(File::PATH_SEPARATOR) }
          (RUBYS_FOLDERS + paths.reject(&:empty?)).map { |folder| "#{folder}/".b }
        end
      end
    end
  end
end
