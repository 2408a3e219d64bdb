# frozen_string_literal: true

module Bindscope
  # The rescue clauses of one iseq, read from its catch table.
  class RescueTable
    Entry = Struct.new(:from, :to, :clause)

    # Of an iseq's `to_a`.
    LOCALS = 10
    CATCH_TABLE = 12
    BODY = 13

    @tables = {}.compare_by_identity

    def self.for(iseq) = @tables[iseq] ||= new(iseq)
    def self.forget = @tables.clear

    def initialize(iseq)
      @entries = []
      # Disassembling takes in all the code that is nested in it, so it is not done without need.
      return unless rescues?(iseq)

      code = iseq.to_a
      @body = code[BODY]
      code[CATCH_TABLE].each do |kind, handler, from, to|
        @entries << Entry.new(from, to, RescueClause.new(handler, code[LOCALS])) if kind == :rescue
      end
    end

    # The clauses around an instruction, innermost first, or nil. Without its `offset`, those around any of `line`.
    def guarding(offset, line)
      around = @entries.select do |entry|
        offset ? offset_of(entry.from) < offset && offset <= offset_of(entry.to) : lines_of(entry).include?(line)
      end
      around.map(&:clause) unless around.empty?
    end

    private

    def rescues?(iseq)
      iseq.each_child { |child| return true if child.label.start_with?("rescue in ") }
      false
    end

    def offset_of(label) = label.name.delete_prefix("label_").to_i

    def lines_of(entry)
      line = nil
      inside = false
      @body.each_with_object([]) do |item, lines|
        line = item if Integer === item
        inside = item == entry.from || (inside && item != entry.to)
        lines << line if inside && Array === item
      end
    end
  end
end
