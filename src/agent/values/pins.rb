# frozen_string_literal: true

module Bindscope
  # Values that stay in view from stop to stop. Pinning keeps them from being collected.
  module Pins
    @values = {}

    class << self
      def add(id, value) = @values[id] = value
      def remove(id) = @values.delete(id)
      def describe = @values.to_a.map { |id, value| Handles.describe(value, digest: true).update(id:) }
      def clear = @values.clear
    end

    Commands.define("pin") do |args|
      add(args["id"], Handles[args["handle"]])
      nil
    end
    Commands.define("unpin") do |args|
      remove(args["id"])
      nil
    end
    Commands.define("pins") { describe }
    Agent.on_disconnect { clear }
  end
end
