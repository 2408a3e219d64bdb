# frozen_string_literal: true

module Bindscope
  # The processes above and below this one, such as a server's master and its workers. The engine says when one of
  # them is stopped.
  module Relatives
    PLACES = { "!stopped below" => :below, "!stopped above" => :above, "!stopped nowhere" => nil }.freeze

    # True for a line that is meant for this module.
    def self.hear(line)
      return false unless PLACES.key?(line)

      Clock.relative_stopped = PLACES.fetch(line)
      true
    end

    Stop.on_enter { Channel.current.write("!stopped") }
  end
end
