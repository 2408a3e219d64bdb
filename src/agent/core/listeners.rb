# frozen_string_literal: true

module Bindscope
  # Blocks to call when something happens.
  #
  # Programs patch `each`, `size` and `==` on core classes, and a stop must not run their code. So code that runs at a
  # stop prefers `each_index`, `map`, `length` and `equal?`, and uses nothing from Enumerable.
  class Listeners
    def initialize = @blocks = []
    def add(&block) = @blocks << block
    def call(*args) = @blocks.each_index { |index| @blocks[index].call(*args) }
  end
end
