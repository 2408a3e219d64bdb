# frozen_string_literal: true

module Bindscope
  # Not a StandardError, so that a bare `rescue` in the evaluated code lets it through.
  class Cancelled < Exception; end # rubocop:disable Lint/InheritException
end
