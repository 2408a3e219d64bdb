# frozen_string_literal: true

module Bindscope
  # Tells the user's files from Ruby's own, from gems and from code that has no file.
  module UserCode
    GEM_FOLDER = %r{/gems/[^/]+-\d[^/]*/|/bundler/gems/}n
    BUNDLER_FILE = %r{/(?:Gemfile|gems\.rb|[^/]+\.gemspec)\z}n
    LIBRARY_SETTINGS = %w[rubylibprefix rubyarchprefix sitedir vendordir].freeze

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

      private

      def classify(path)
        return :internal if path.start_with?("<internal:", "(") || !File.file?(path)

        full = File.expand_path(path).b
        return :user if @kinds[String.new(full, encoding: Encoding::UTF_8)].equal?(:user)

        library?(full) ? :library : :user
      end

      def library?(path)
        GEM_FOLDER.match?(path) || BUNDLER_FILE.match?(path) || path.start_with?(*library_folders) || launcher?(path)
      end

      def library_folders
        @library_folders ||= begin
          folders = [AGENT_ROOT]
          folders.concat(::RbConfig::CONFIG.values_at(*LIBRARY_SETTINGS)) if defined?(::RbConfig)
          folders.concat(::Gem.path, ::Gem.default_path) if defined?(::Gem)
          folders.compact.map { |folder| "#{folder}/".b }
        end
      end

      # Such as /usr/bin/bundle.
      def launcher?(path)
        defined?(::Gem) && [::RbConfig::CONFIG["bindir"].b, ::Gem.bindir.b].include?(File.dirname(path))
      end
    end
  end
end
