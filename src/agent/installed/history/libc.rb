# frozen_string_literal: true

module Bindscope
  # Calls that must reach neither the program's own methods nor its other threads: they keep the GVL.
  module Libc
    RETURN_WORDS = %i[dlopen dlerror mmap mremap rb_iseqw_to_iseq].freeze

    @functions = {}

    # A String is passed by its address. Each function is always given as many arguments.
    def self.call(name, *arguments)
      returns = RETURN_WORDS.include?(name) ? :word : :int
      function = (@functions[name] ||= Native.function(name.name, arguments.length, returns:))
      function.call(*arguments.map { |argument| String === argument ? Native.address_of(argument) : argument })
    end
  end
end
