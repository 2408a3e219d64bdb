# frozen_string_literal: true

module Bindscope
  # The lines that a frame can reach next, from its iseq's branches. Hooking only these leaves the rest of the code at
  # full speed, including its blocks and its recursive calls.
  class NextLines
    Instruction = Struct.new(:line, :event, :labels, :last)
    ENDINGS = %i[leave jump throw].freeze
    JUMPS = /\A(?:jump|branch|opt_case_dispatch|opt_getinlinecache|opt_new)/
    OPENINGS = %i[RUBY_EVENT_CALL RUBY_EVENT_B_CALL RUBY_EVENT_CLASS].freeze
    KEPT = 500

    @known = {}.compare_by_identity

    def self.of(iseq)
      @known.clear if @known.size > KEPT
      @known[iseq] ||= new(iseq)
    end

    def initialize(iseq)
      @instructions = []
      @positions = {}
      *, parameters, catch_table, body = iseq.to_a
      read(body)
      catch_table.each do |_kind, _handler, from, to, onward|
        @instructions[@positions[from]...@positions[to]].each { |instruction| instruction.labels << onward }
      end
      @entries = [0, *parameters[:opt]&.map(&@positions)]
      @after = {}
    end

    # True when one instruction has both the call event and the first line event.
    def opens_on_a_line? = OPENINGS.any? { |event| @positions[event] && @instructions[@positions[event]].event }

    def first = @first ||= search(@entries)

    # For a frame that is anywhere on `line`.
    def after(line)
      here = -> { @instructions.each_index.select { |index| @instructions[index].line == line } }
      # A continuation can come back to any point.
      return all if defined?(::Continuation)

      @after[line] ||= here.call.then { |found| found.empty? ? all : search(found.flat_map { successors(_1) }) }
    end

    private

    def all = @instructions.select(&:event).map(&:line).uniq

    # The body mixes instructions with the line numbers, events and labels that come before them.
    def read(body)
      line = event = nil
      body.each do |item|
        case item
        when Integer then line = item
        when :RUBY_EVENT_LINE then event = true
        when Symbol then @positions[item] = @instructions.size
        when Array
          labels = JUMPS.match?(item.first) ? item.flatten.grep(Symbol).grep(/\Alabel_\d+\z/) : []
          @instructions << Instruction.new(line, event, labels, ENDINGS.include?(item.first))
          event = false
        end
      end
    end

    def successors(index)
      instruction = @instructions[index]
      instruction.labels.filter_map(&@positions) + (instruction.last ? [] : [index + 1])
    end

    def search(starts)
      pending = starts.dup
      seen = {}
      lines = []
      while (index = pending.pop)
        instruction = @instructions[index]
        next if !instruction || seen[index]

        seen[index] = true
        instruction.event ? lines << instruction.line : pending.concat(successors(index))
      end
      lines.uniq
    end
  end
end
