# frozen_string_literal: true

module Bindscope
  # Numbers the places where events happen (a method, in a file or in one block), so that a row need not spell them.
  class TraceSites
    # `parameters` are those of the method that begins on `line`.
    Site = Struct.new(:number, :line, :parameters)

    # The table keeps classes alive, and a program may make any number of them.
    MOST_KEPT = 20_000

    def initialize(buffer)
      @buffer = buffer
      forget
    end

    def forget
      @sites = {}.compare_by_identity
      @count = 0
    end

    def of(event, file, block = nil)
      owners = (@sites[block || file] ||= {}.compare_by_identity)
      methods = (owners[event.defined_class] ||= {}.compare_by_identity)
      methods[event.method_id] ||= define(event, file, block)
    end

    # The file has a new text, in which the lines of its earlier rows mean nothing.
    def reloaded(file)
      forget
      @buffer.define(@count += 1, { file: file.name, path: file.path, reloaded: true })
    end

    private

    def define(event, file, block)
      forget if @count >= MOST_KEPT
      site = Site.new(@count += 1)
      owner = event.defined_class
      description = {
        file: file.name, path: file.path, id: event.method_id && SafeText.name(event.method_id),
        class: owner && MethodHolder.name(MethodHolder.of(event)), singleton: MethodHolder.singleton?(owner),
        block: block && { line: block.line, ordinal: block.ordinal }, template: template(event, file)
      }
      @buffer.define(site.number, description)
      site
    end

    def template(event, file)
      name = file.path && TemplateName.of(event.method_id&.name || "<main>", file.path)
      name && { name:, lines: Scripts.of(Place.full_path(file.name)).last&.text&.lines&.length }
    end
  end
end
