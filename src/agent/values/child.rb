# frozen_string_literal: true

module Bindscope
  # One row under a value or a scope. `path` turns the parent's expression into this one's, and `writer` assigns it.
  class Child
    attr_reader :name, :value, :path, :writer

    # A row that shows a sentence in place of a value.
    def self.note(name, text) = new(name, nil, note: text)

    def initialize(name, value, path: nil, note: nil, &writer)
      @name = name
      @value = value
      @path = path
      @note = note
      @writer = writer
    end

    def describe(**options)
      described = @note ? { preview: @note, kind: :note } : Handles.describe(value, **options)
      described.update(name:, path:, editable: writer ? true : false)
    end
  end
end
