# frozen_string_literal: true

module Bindscope
  # Where one script can stop: each line, with the iseqs that have an event on it.
  class LineMap
    Place = Struct.new(:iseq, :parent)

    def initialize(script)
      @evaluated = script.evaluated?
      @whole_file = script.whole_file?
      @places = {}
      index(script.iseq, nil)
      last = (script.text&.lines&.length if @evaluated)
      @lines = @places.keys.sort.reject { |line| last && line > last }
    end

    # [line, iseqs] for a breakpoint, or nil when no code follows it.
    def resolve(spec)
      return if spec["inString"] && !@evaluated

      line = line_for(spec)
      places = @places[line]
      return unless places

      [line, (spec["block"] && block_on_line(places, spec["block"])) || for_whole_line(places, line)]
    end

    def holds?(iseq, line) = @places[line]&.any? { |place| place.iseq.equal?(iseq) }

    private

    # Prism has not read evaluated text, or has read a template as if it were Ruby.
    def line_for(spec)
      return spec["line"] if @evaluated && (!@whole_file || @lines.include?(spec["line"]))

      @lines.bsearch { |candidate| candidate >= spec["statementLine"] }
    end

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

    # The outermost code on the line, and a block that comes into it from above, as in `<%= item %><% end %>`.
    # For a one-line method that is its body, not the `def` that merely defines it.
    def for_whole_line(places, line)
      iseqs = places.map(&:iseq)
      methods = iseqs.select { |iseq| iseq.first_lineno == line && Code.method?(iseq) }
      return methods unless methods.empty?

      places.reject { |place| place.iseq.first_lineno >= line && iseqs.include?(place.parent) }.map(&:iseq)
    end
  end
end
