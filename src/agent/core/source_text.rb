# frozen_string_literal: true

module Bindscope
  # One of the user's files as it was when Ruby compiled it. The file may change while that code still runs.
  class SourceText
    # As MAX_SOURCE_BYTES, in src/main/analysis/source-text.ts.
    LARGEST = 16 * 1024 * 1024

    # Answers `previous` if the file is as it was, and nil if it cannot be read.
    def self.read(path, previous)
      return if File.size(path) > LARGEST

      # Under a fiber scheduler, a read would run the program's other fibers.
      bytes = Fiber.current_scheduler ? Fiber.new(blocking: true) { File.binread(path) }.resume : File.binread(path)
      previous&.bytes.eql?(bytes) ? previous : new(bytes)
    rescue SystemCallError, IOError
      nil
    end

    attr_reader :bytes

    def initialize(bytes)
      @bytes = bytes
    end

    # Made from the content, so that it means the same in a fork and in the past.
    def id = @id ||= Kernel.format("%<size>d:%<hash>d", size: bytes.bytesize, hash: bytes.hash)
    def lines = @lines ||= bytes.split("\n")
  end
end
