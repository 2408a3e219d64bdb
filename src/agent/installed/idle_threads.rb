# frozen_string_literal: true

module Bindscope
  # The threads that run none of the user's code, as a server's pool does between requests.
  module IdleThreads
    BACKTRACE = Thread.instance_method(:backtrace_locations)

    class << self
      def ids = Threads.all.select { |thread| idle?(thread) }.map { |thread| Threads.id_of(thread) }

      private

      def idle?(thread)
        return false if thread.equal?(Thread.current)

        places = BACKTRACE.bind_call(thread) || []
        kinds = places.map { |place| UserCode.kind(place.absolute_path || place.path || "(") }
        # The main thread begins in a script such as bin/rails, which only hands over to a library.
        kinds = kinds.first(kinds.rindex(:library) || kinds.length) if thread.equal?(Thread.main)
        !kinds.include?(:user)
      end
    end

    Commands.define("idleThreads") { ids }
  end
end
