# frozen_string_literal: true

module Bindscope
  # Where one script can stop: each line, with the iseqs that have an event on it.
  class LineMap
    Place = Struct.new(:iseq, :parent)

    def initialize(script)
      @evaluated = script.evaluated?
      @places = {}
      index(script.iseq, nil)
      @lines = @places.keys.sort
    end

    # [line, iseqs] for a breakpoint, or nil when no code follows it.
    def resolve(spec)
      return if spec["inString"] && !@evaluated

      line = @evaluated ? spec["line"] : @lines.bsearch { |candidate| candidate >= spec["statementLine"] }
      places = @places[line]
      return unless places

      [line, (spec["block"] && block_on_line(places, spec["block"])) || for_whole_line(places, line)]
    end

    private

    def index(iseq, parent)
      lines = Code.lineless_method?(iseq) ? [iseq.first_lineno] : Code.lines(iseq).uniq
      lines.each { |line| (@places[line] ||= []) << Place.new(iseq, parent) }
      Code.nested(iseq).each { |child| index(child, iseq) }
    end

    # An ensure clause is compiled once for each way out of it, so one block can have several iseqs.
    def block_on_line(places, ordinal)
      blocks = places.map(&:iseq).select { |iseq| Code.block?(iseq) }
      blocks.group_by { |iseq| Code.range(iseq) }.sort_by(&:first).dig(ordinal, 1)
    end

    # The outermost code on the line. For a one-line method that is its body, not the `def` that merely defines it.
    def for_whole_line(places, line)
      iseqs = places.map(&:iseq)
      methods = iseqs.select { |iseq| iseq.first_lineno == line && Code.method?(iseq) }
      methods.empty? ? places.reject { |place| iseqs.include?(place.parent) }.map(&:iseq) : methods
    end
  end
end
