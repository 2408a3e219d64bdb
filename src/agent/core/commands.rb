# frozen_string_literal: true

module Bindscope
  # The requests that the session can make.
  module Commands
    # A request that cannot be met, with a message for the user.
    class Refused < StandardError; end

    @handlers = {}

    # The block takes the request's arguments, with String keys, and returns anything that Json can write.
    def self.define(name, &handler)
      @handlers[name] = handler
    end

    def self.call(name, args)
      @handlers.fetch(name) { raise Refused, "The agent has no command #{name}." }.call(args)
    end
  end
end
