# frozen_string_literal: true

module Bindscope
  # Compiles code that has no events, so that the program's hooks see nothing of it while it calls nothing.
  module Untraced
    class << self
      def compile(source, path)
        code = RubyVM::InstructionSequence.compile(source, path)
        description = without_events(code.to_a)
        load = Native.function("rb_iseq_load", 3)
        Native.without_gc { Native.object(load.call(*[description, nil, nil].map { Native.value_of(_1) })) }
      rescue StandardError
        code
      end

      private

      def without_events(items)
        kept = items.reject { |item| Symbol === item && item.start_with?("RUBY_EVENT_") }
        kept.map { |item| Array === item ? without_events(item) : item }
      end
    end
  end
end
