# frozen_string_literal: true

module Bindscope
  # A sentence from the debugger for the user.
  module Notice
    @told = {}

    class << self
      def tell(text) = Agent.notify("notice", { text: })

      # For a channel other than the agent's own.
      def message(text) = Json.generate({ event: "notice", body: { text: } })

      # Once in a session, for each process.
      def once(key)
        return if told?(key) || !Agent.connected?

        @told[key] = true
        tell(yield)
      end

      def told?(key) = @told.key?(key)
      def forget = @told.clear
    end

    Agent.on_disconnect { forget }
  end
end
