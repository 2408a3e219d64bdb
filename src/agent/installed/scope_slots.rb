# frozen_string_literal: true

module Bindscope
  # Reads the scopes that a Binding sees from the VM's memory (rb_env_t in vm_core.h). Level 0 is the innermost.
  module ScopeSlots
    # Offsets in words from an `ep`, which points just past the locals, and of rb_env_t's iseq.
    LAST_LOCAL = -3
    OUTER = -1
    FLAGS = 0
    OBJECT = 1
    OBJECT_CODE = 1
    OUTERMOST_FLAG = 2
    TAG_BITS = 3

    class << self
      # nil past the outermost scope, and on a Ruby whose layout is not known.
      def code(binding, level)
        scope = scope_at(binding, level)
        iseq = scope && word(word(scope, OBJECT), OBJECT_CODE)
        return if !iseq || iseq.zero?

        @wrap ||= Native.function("rb_iseqw_new", 1)
        Native.without_moving { Native.object(@wrap.call(iseq)) }
      end

      def value(binding, level, from_end)
        Native.without_moving { Native.object(word(scope_at(binding, level), LAST_LOCAL - from_end)) }
      end

      private

      def word(address, offset) = Native.words(address + (offset * Native::WORD), 1).first

      def scope_at(binding, level)
        (0...level).inject(Layout.environment_of(binding)) do |scope, _|
          word(scope, OUTER) & ~TAG_BITS if scope && word(scope, FLAGS).nobits?(OUTERMOST_FLAG)
        end
      end
    end
  end
end
