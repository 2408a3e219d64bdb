# frozen_string_literal: true

# Runs once, when Bindscope is built. Every run starts from the memory that it leaves, so it keeps no local variable.
require "rubygems"
load File.expand_path("../../agent.rb", __dir__)
Bindscope.load_agent("embedded")

# Stand-ins for the libraries that cannot work here as they are.
$LOAD_PATH.unshift(File.expand_path("../library", __dir__))

Gem.clear_paths
GC.start
