# frozen_string_literal: true

module Bindscope
  # Runs a block as the program ends. It is registered only on demand, since the program's hooks may see it begin.
  module AtExit
    @registered = {}

    # The block gets the exception that ends the program, if one does.
    def self.once(key, &block)
      return if @registered[key]

      @registered[key] = true
      Kernel.at_exit { block.call($!) if Agent.connected? } # rubocop:disable Style/SpecialGlobalVars
    end
  end
end
