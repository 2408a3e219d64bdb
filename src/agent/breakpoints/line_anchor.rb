# frozen_string_literal: true

module Bindscope
  # Finds a breakpoint's statement in another text of its file. That cannot wait for the session: a file that has just
  # been reloaded is about to run. src/main/session/breakpoints/line-anchor.ts makes the anchor.
  class LineAnchor
    NEIGHBOURS = 5

    # The spec with the lines that it has in `text`, or nil when its statement is not there.
    def self.move(spec, text)
      anchor = spec["anchor"]
      return spec unless anchor && text

      found = new(anchor, text.lines).find
      shift = found && (found + 1 - anchor["line"])
      shift && spec.merge("line" => spec["line"] + shift, "statementLine" => spec["statementLine"] + shift)
    end

    def initialize(anchor, lines)
      @code, @above, @below, @count = anchor.values_at("code", "above", "below", "count")
      @index = anchor["line"] - 1
      @lines = lines
    end

    def find
      return @index if code_at(@index).eql?(@code) && around(@index, -1).eql?(@above) && around(@index, 1).eql?(@below)

      alike = indices.select { |index| code_at(index).eql?(@code) }
      return best(alike) if alike.length >= @count

      # One line like it is missing, and that may be this one.
      best(alike.select { |index| likely?(index) }) || best(indices.select { |index| sides_held(index).equal?(2) })
    end

    private

    def indices = Array.new(@lines.length) { |index| index }.reject { |index| code_at(index).empty? }
    def code_at(index) = @lines[index]&.delete("^!-~")
    def best(found) = found.max_by { |index| [agreement(index), sides_held(index), -(index - @index).abs] }
    def likely?(index) = sides_held(index).positive? && agreement(index) * 2 > @above.length + @below.length
    def agreement(index) = shared(@above, around(index, -1)) + shared(@below, around(index, 1))
    def shared(wanted, found) = wanted.count { |code| found.include?(code) }

    def sides_held(index)
      (around(index, -1, 1).eql?(@above.first(1)) ? 1 : 0) + (around(index, 1, 1).eql?(@below.first(1)) ? 1 : 0)
    end

    # The nearest lines that are not blank, in one direction.
    def around(index, step, count = NEIGHBOURS)
      found = []
      while found.length < count && (index += step) >= 0 && (code = code_at(index))
        found << code unless code.empty?
      end
      found
    end
  end
end
