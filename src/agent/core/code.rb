# frozen_string_literal: true

module Bindscope
  # Questions about compiled code (RubyVM::InstructionSequence, "iseq").
  module Code
    BLOCK_LABEL = /\Ablock (?:\(\d+ levels\) )?in /

    @types = ObjectSpace::WeakMap.new

    class << self
      def block?(iseq) = BLOCK_LABEL.match?(iseq.label) && !eval?(iseq)

      # A rescue or ensure clause has its own iseq and frame, but to the user it is part of what encloses it.
      def clause?(iseq) = iseq.label.start_with?("rescue in ", "ensure in ") && !eval?(iseq)

      # Any part of an evaluated string.
      def evaluated?(iseq) = !iseq.absolute_path && !iseq.path.start_with?("<internal:")

      # The top level of an evaluated string. Ruby 3.1 gives it the label of the code whose Binding it runs in.
      def eval?(iseq) = evaluated?(iseq) && (@types[iseq] ||= iseq.to_a[9]).equal?(:eval)

      def method?(iseq) = iseq.trace_points.any? { |_line, event| event == :call }

      # `def area = width * height` compiles to no line event, so only its call event can stop it.
      def lineless_method?(iseq) = method?(iseq) && lines(iseq).empty?

      # The lines with a line event in this iseq and its clauses, not in its blocks or methods.
      def lines(iseq)
        own = iseq.trace_points.filter_map { |line, event| line if event == :line }
        children(iseq).each { |child| own.concat(lines(child)) if clause?(child) }
        own
      end

      # The blocks, methods and class bodies written directly in this iseq or in its clauses.
      def nested(iseq)
        children(iseq).flat_map { |child| clause?(child) ? nested(child) : [child] }
      end

      def descendants(iseq, found = [])
        nested(iseq).each { |child| descendants(child, found << child) }
        found
      end

      # [first line, first byte column, last line, last byte column]. It disassembles the iseq: keep it off hot paths.
      def range(iseq) = iseq.to_a[4][:code_location]

      def path(iseq) = iseq.absolute_path || iseq.path

      # How many control frames the caller and those below it make. From Ruby 4.0 a backtrace leaves out `<internal:`
      # frames, so its length is no count of them, but its start still is.
      def frame_count
        count = 0
        count += 1 while caller_locations(count + 2, 1)
        count
      end

      private

      def children(iseq)
        found = []
        iseq.each_child { |child| found << child }
        found
      end
    end
  end
end
