# frozen_string_literal: true

module Bindscope
  # A thread's frames as the user sees them: a rescue or ensure clause and what encloses it are one frame.
  module Stack
    MODULE_NAME = Module.instance_method(:name)
    SINGLETON = Module.instance_method(:singleton_class?)
    QUALIFIED_OR_NO_METHOD = /[#.<]/

    class << self
      # The index of the frame that owns the clauses, if any, that start at `index`.
      def owner_index(frames, index)
        index += 1 while index + 1 < frames.length && clause?(frames[index])
        index
      end

      # Ruby 3.4 and later qualify a label with the method's owner. Earlier ones get the same form here.
      def label(frame)
        label = frame.iseq && Code.eval?(frame.iseq) ? "<compiled>" : frame.label
        template = frame.iseq && TemplateName.of(label, frame.iseq.path)
        return template if template
        return label if QUALIFIED_OR_NO_METHOD.match?(label)
        return "#{qualifier(frame)}#{label}" unless label.start_with?("block ")

        prefix, name = label.match(/\A(block (?:\(\d+ levels\) )?in )?(.*)/m).captures
        "#{prefix}#{qualifier(frame)}#{name}"
      end

      # A frame is [index, name, line, file], where a file is a place in `files`.
      def page(stop, thread, start, count)
        frames = stop.frames(thread)
        shown = (stop.store(:stacks) { {} }[thread] ||= shown_indices(frames, stop.exception))
        files = {}
        wanted = (shown[start, count || shown.length] || []).map { |index| describe(frames, index, files) }
        wanted.first[2] = stop.line if stop.line && start.zero? && thread.equal?(stop.thread_id)
        { total: shown.length, frames: wanted, files: files.values.map { |_, *file| describe_file(*file) } }
      end

      private

      def clause?(frame) = frame.iseq && Code.clause?(frame.iseq)

      def shown_indices(frames, exception)
        indices = Array.new(frames.length) { |index| index }.drop(exception ? first_with_source(frames) : 0)
        indices.reject { |index| index.positive? && clause?(frames[index - 1]) }
      end

      # An exception is shown at its raising line, not in the C method, such as Integer#/, that the line called.
      def first_with_source(frames)
        frames.index { |frame| file_of(frame) && UserCode.kind(file_of(frame)) != :internal } || 0
      end

      def describe(frames, index, files)
        frame = frames[index]
        path = file_of(frame)
        text = frame.iseq && LoadedTexts.of(frame.iseq)
        file = (files[text&.id || path] ||= [files.length, path, text, EndedFrame === frame])
        [index, label(frames[owner_index(frames, index)]), path ? frame.line : 0, file.first]
      end

      def file_of(frame) = EndedFrame === frame ? frame.file : frame.iseq && Code.path(frame.iseq)

      def describe_file(path, text, ended)
        kind = path ? UserCode.kind(path) : :native
        { kind:, path: (File.expand_path(path) if path && !kind.equal?(:internal)), text: text&.id, ended: }
      end

      def qualifier(frame)
        owner = frame.owner
        return unless Module === owner

        singleton = SINGLETON.bind_call(owner)
        named = singleton ? frame.receiver : owner
        name = MODULE_NAME.bind_call(named) if Module === named
        "#{name}#{singleton ? '.' : '#'}" if name
      end
    end

    Commands.define("stack") { |args| page(Stop.current, args["thread"], args["start"], args["count"]) }
  end
end
