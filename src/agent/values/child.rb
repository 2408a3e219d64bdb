# frozen_string_literal: true

module Bindscope
  # One row under a value or a scope. `path` turns the parent's expression into this one's, and `writer` assigns it.
  class Child
    attr_reader :value, :writer

    # `internal`: a library's own business. `raw`: a column that has yet to be cast. `former`: nil, or [what a changed
    # column was].
    attr_accessor :name, :path, :internal, :raw, :former

    # A row that shows a sentence in place of a value.
    def self.note(name, text) = new(name, nil, note: text)

    def initialize(name, value, path: nil, note: nil, &writer)
      @name = name
      @value = value
      @path = path
      @note = note
      @writer = writer
    end

    def note? = @note ? true : false

    def describe(**options)
      described = @note ? { preview: @note, kind: :note } : Handles.describe(value, **options)
      described.update(name:, path:, editable: writer ? true : false, internal: internal || nil, raw: raw || nil,
                       was: former && Preview.of(former[0], 60))
    end
  end
end
