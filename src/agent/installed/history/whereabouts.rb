# frozen_string_literal: true

module Bindscope
  # Says where in memory a variable is, for src/recorder/variables.c to read it during a replay.
  module Whereabouts
    # Words around an ep, and of an rb_env_t.
    OUTER_EP = -1
    ENVIRONMENT = 1
    LAST_LOCAL = 3
    OUTERMOST = 0x2
    ISEQ = 1
    FIRST_SLOT = 3
    BODY = 2

    class << self
      def of(kind, holder, key)
        return local(holder, key) if kind.equal?(:local)

        address = Native.value_of(holder)
        { kind: kind.name, holder: address.to_s, name: (key.name if Symbol === key),
          key: (kind.equal?(:element) ? key : Native.value_of(key)).to_s,
          type: RecorderLibrary.call(:type, address), class: RecorderLibrary.call(:class, address) }
      end

      private

      # Its slot is found by putting a marker there for a moment.
      def local(binding, name)
        return if name.name.b.match?(ImplicitParameters::NUMBERED)
        return unless Builtin::BINDING.local_variable_defined?(binding, name)

        value = Builtin::BINDING.local_variable_get(binding, name)
        begin
          Builtin::BINDING.local_variable_set(binding, name, marker = Object.new)
          slot_of(Native.value_of(marker), Layout.environment_of(binding))
        ensure
          Builtin::BINDING.local_variable_set(binding, name, value)
        end
      end

      def word(address, index) = Native.words(address + (index * Native::WORD), 1).first

      def slot_of(marker, scope)
        environment = word(scope, ENVIRONMENT)
        last = (scope - word(environment, FIRST_SLOT)) / Native::WORD
        offset = (LAST_LOCAL..last).find { |index| word(scope, -index) == marker }
        return describe(scope, environment, offset) if offset

        slot_of(marker, word(scope, OUTER_EP) & ~3) unless word(scope, 0).anybits?(OUTERMOST)
      end

      def describe(scope, environment, offset)
        { kind: "local", ep: scope, environment:, offset:, code: word(word(environment, ISEQ), BODY),
          position: owner_position(scope) }
      end

      # The line that the variable's frame is on, if that frame is running.
      def owner_position(scope)
        stop = Stop.current
        Host.threads.map(&:first).each do |thread|
          index = stop.frames(thread).index { |frame| frame.binding && Layout.environment_of(frame.binding) == scope }
          return Positions.of(stop, thread)[index] if index
        end
        nil
      end
    end
  end
end
