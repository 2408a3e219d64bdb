# frozen_string_literal: true

module Bindscope
  # The recorder's C library, from src/recorder. Each of its functions takes and returns words.
  module RecorderLibrary
    ARITIES = { start: 2, finish: 0, add_hook: 2, stop: 2, resume: 0, position: 1, aside: 1, running: 1, caller: 1,
                previous: 1, code: 1, raised: 2, class: 1, type: 1 }.freeze
    # RTLD_NOW and RTLD_GLOBAL. The library shows only names that begin with "bindscope_".
    OPEN_FLAGS = 0x102
    LONGEST_TEXT = 500

    class << self
      # Answers nil, or why it cannot be had.
      def load(path)
        return if @functions
        return "it needs Linux on x86-64" unless RUBY_PLATFORM.start_with?("x86_64-linux")
        return "this Bindscope was built without a C compiler" unless path
        return text(Libc.call(:dlerror)) if Libc.call(:dlopen, "#{path}\0", OPEN_FLAGS).zero?

        @functions = ARITIES.to_h { |name, count| [name, Native.function("bindscope_#{name}", count)] }
        nil
      end

      def call(name, *words) = @functions[name].call(*words)

      def text(address)
        String.new(Native.pointer(address).to_s, encoding: Encoding::UTF_8).scrub[0, LONGEST_TEXT] unless address.zero?
      end
    end
  end
end
