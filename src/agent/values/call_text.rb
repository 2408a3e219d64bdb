# frozen_string_literal: true

module Bindscope
  # Reads the source text of a call's argument or block, which the bytecode does not keep.
  module CallText
    STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/m
    GROUP = /(?<group>[(\[{](?:#{STRING}|\g<group>|[^()\[\]{}])*+[)\]}])/
    BARE_ARGUMENT = /\A(?:#{STRING}|#{GROUP}|(?!\s(?:if|unless|while|until|and|or|rescue|end)\b)[^\n;#)\]}])+/
    LONGEST_CALL_LINES = 20

    class << self
      def argument(frame, name, location)
        lines = lines_of(frame.iseq)&.drop(frame.line - 1)&.first(LONGEST_CALL_LINES)
        return unless lines&.any?

        starts = call_ends(lines.first, name)
        start = starts.one? ? starts.first : nth_call(starts, lines.first, frame, name, location)
        start && tidy(argument_in(lines.join[start..]))
      end

      def block_body(block)
        iseq = RubyVM::InstructionSequence.of(block)
        first_line, first_column, last_line, last_column = Code.range(iseq) if iseq
        lines = lines_of(iseq)&.slice((first_line - 1)..(last_line - 1)) if iseq
        return unless lines&.any?

        lines[-1] = lines[-1].byteslice(0, last_column)
        tidy(lines.join.byteslice(first_column..).scrub[/(?:\{|\bdo\b)(.*)(?:\}|end)/m, 1])
      end

      def before(block)
        iseq = RubyVM::InstructionSequence.of(block)
        line, column = Code.range(iseq)
        lines = lines_of(iseq)&.first(line)
        lines[0...-1].join + lines.last.byteslice(0, column).scrub if lines&.any?
      end

      # Ruby 3.1 can find a call in evaluated code only if it was told to keep the text.
      def keeping_source
        kept = RubyVM.keep_script_lines
        RubyVM.keep_script_lines = true
        yield
      ensure
        RubyVM.keep_script_lines = kept
      end

      private

      def lines_of(iseq)
        return Evaluation.current&.last&.lines if iseq.path == Place::FILE

        path = iseq.absolute_path
        return unless path && File.file?(path)

        File.binread(path).delete_prefix("\uFEFF".b).force_encoding(Encoding::UTF_8).scrub("?").lines
      end

      def call_ends(line, name)
        ends = []
        line.scan(/#{STRING}|#.*|(?<![[:word:]:])(#{name})\b/) { ends << Regexp.last_match.end(1) }
        ends.compact
      end

      # Several calls share the line. Syntax nodes are numbered in the order of the text.
      def nth_call(starts, line, frame, name, location)
        unless RubyVM::AbstractSyntaxTree.respond_to?(:node_id_for_backtrace_location)
          column = Warnings.off { RubyVM::AbstractSyntaxTree.of(location) }.first_column
          return starts.find { |start| line[0, start].bytesize > column }
        end
        first_line, first_column = Code.range(frame.iseq)
        starts = starts.select { |start| line[0, start].bytesize > first_column } if first_line == frame.line
        node = RubyVM::AbstractSyntaxTree.node_id_for_backtrace_location(location)
        starts[call_nodes(frame.iseq, name, frame.line).count { |other| other < node }]
      rescue ArgumentError, SystemCallError
        nil
      end

      def call_nodes(iseq, name, line)
        code = iseq.to_a
        nodes = code[4][:node_ids].dup
        at = nil
        own = code.last.filter_map do |step|
          at = step if Integer === step
          node = nodes.shift if Array === step
          node if node && at == line && Hash === step[1] && step[1][:mid] == name
        end
        iseq.each_child { |child| own.concat(call_nodes(child, name, line)) }
        own.uniq
      end

      def argument_in(text)
        text.start_with?("(") ? text[/\A#{GROUP}/o]&.slice(1...-1) : text.lstrip[BARE_ARGUMENT]
      end

      def tidy(text) = text&.strip&.gsub(/\s*\n\s*/, " ")
    end
  end
end
