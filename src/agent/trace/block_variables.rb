# frozen_string_literal: true

module Bindscope
  # Reads from a block's bytecode which variables are its own, and which outer ones its body mentions.
  class BlockVariables
    TYPE = 9
    LOCALS = 10
    CATCH_TABLE = 12
    BODY = 13
    # An instruction counts a variable's place back from the end of its table, and these slots come after the table.
    FRAME_SLOTS = 3
    READ = /\Agetlocal(?:_WC_(\d))?\z/

    attr_reader :own, :mentioned

    # `outer_tables` are the locals of the code around the block, innermost first.
    def initialize(iseq, outer_tables)
      code = iseq.to_a
      @own = code[LOCALS]
      @outer_tables = outer_tables
      @mentioned = {}.compare_by_identity
      scan(code, 0)
    end

    private

    def scan(code, depth)
      code[CATCH_TABLE].map { |kind, clause| scan(clause, depth + 1) if clause && !kind.equal?(:break) }
      code[BODY].map { |step| scan_instruction(step[0], step.drop(1), depth) if Array === step }
    end

    def scan_instruction(name, operands, depth)
      read = READ.match(name.name)
      return note(operands[0], (read[1]&.to_i || operands[1]) - depth) if read

      operands.map { |operand| scan(operand, depth + 1) if Array === operand && operand[TYPE].equal?(:block) }
    end

    def note(slot, level)
      table = (@outer_tables[level - 1] if level.positive?)
      @mentioned[table[FRAME_SLOTS - 1 - slot]] = true if table
    end
  end
end
