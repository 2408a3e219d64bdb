# frozen_string_literal: true

# The agent puts this folder on the load path, so that a program under Bindscope can `require "bindscope"`.
raise LoadError, "the bindscope helpers work only in a program that Bindscope runs" unless defined?(Bindscope::Helpers)

Bindscope::Helpers.install
