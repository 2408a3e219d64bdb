# frozen_string_literal: true

module Bindscope
  # Sends what an evaluation writes to a reopened STDOUT or STDERR to the console. Only Ruby code can write here.
  module RedirectedStreams
    # Takes {name => stream}.
    def self.divert(streams)
      lent = streams.reject { |_name, stream| stream.frozen? || stream.singleton_methods.include?(:write) }
      lent.each do |name, stream|
        console = ConsoleStream.new(name, stream)
        stream.define_singleton_method(:write) { |*values| console.write(*values) }
      end
      yield
    ensure
      lent&.each_value { |stream| stream.singleton_class.remove_method(:write) }
    end
  end
end
