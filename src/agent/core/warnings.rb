# frozen_string_literal: true

module Bindscope
  # Keeps Ruby's warnings about the agent's doings out of the program's stderr.
  module Warnings
    # `$-v` is `$VERBOSE` by a name that a `trace_var` on that does not hear.
    def self.off
      verbose = $-v
      $-v = nil
      yield
    ensure
      $-v = verbose
    end
  end
end
