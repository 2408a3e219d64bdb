# frozen_string_literal: true

module Bindscope
  # A raise in one of Ruby's methods that is written in Ruby, placed on its caller's line as if it were written in C.
  class RaiseEvent
    INTERNAL = "<internal:"

    def self.of(event)
      return event unless event.path&.start_with?(INTERNAL) && !event.path.start_with?(AGENT_PATH)

      places = caller_locations(1, 32)
      index = places.index { |place| place.path && !place.path.start_with?(INTERNAL) }
      index ? new(event, places[index]) : event
    end

    def initialize(event, place)
      @event = event
      @place = place
    end

    def path = @place.path
    def lineno = @place.lineno

    %i[event binding self method_id callee_id defined_class raised_exception].each do |name|
      define_method(name) { @event.public_send(name) }
    end
  end
end
