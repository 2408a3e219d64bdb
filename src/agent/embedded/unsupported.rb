# frozen_string_literal: true

module Bindscope
  # Explains, when an error ends the program, that the cause is something the embedded Ruby lacks.
  module Unsupported
    MISSING_METHODS = {
      /\AThread[.#]|\ARactor[.#]/ => "threads",
      /[.#](?:system|`|spawn|popen|fork|_fork|exec|daemon|wait\w*|kill)\z/ => "subprocesses",
      /\AIO\.pipe\z/ => "pipes"
    }.freeze
    SOCKET_LIBRARIES = %w[socket socket.so io/wait io/nonblock].freeze

    class << self
      # The first at_exit block runs last.
      def watch = at_exit { report($!) } # rubocop:disable Style/SpecialGlobalVars

      def report(error)
        error = error.cause while error && !(lack = lack_behind(error))
        Native.unsupported("#{lack} Run it on an installed Ruby instead.") if lack
      end

      private

      def lack_behind(error)
        case error
        when Gem::LoadError then "This program needs the gem #{error.name}, which the embedded Ruby does not have."
        when LoadError then missing_library(error)
        when NotImplementedError, SystemCallError then missing_feature(error)
        end
      end

      def missing_library(error)
        name = error.path
        return lacks("sockets") if SOCKET_LIBRARIES.include?(name)
        return if !name || name.start_with?("/", ".")

        "This program requires #{name}, which the embedded Ruby does not have: it loads no installed or native gems."
      end

      def missing_feature(error)
        label = error.backtrace_locations&.first&.label
        _, feature = MISSING_METHODS.find { |pattern, _| pattern.match?(label) }
        lacks(feature) if feature
      end

      def lacks(feature) = "This program uses #{feature}, which the embedded Ruby does not have."
    end
  end
end
