# frozen_string_literal: true

module Bindscope
  # The rescue clauses of one iseq, read from its catch table: the lines that each guards and the classes that it names.
  # Whatever it cannot read counts as a clause that rescues everything.
  class RescueTable
    Clause = Struct.new(:lines, :range, :class_names, :raises)

    CATCH_TABLE = 12
    BODY = 13
    HOUSEKEEPING = %i[opt_getinlinecache opt_setinlinecache pop putnil].freeze
    RAISING = %i[raise fail].freeze
    PLAIN_MATCHERS = [Module, SystemCallError.singleton_class].freeze
    METHOD_OF = Kernel.instance_method(:method)

    @tables = {}.compare_by_identity

    def self.for(iseq) = @tables[iseq] ||= new(iseq.to_a)
    def self.forget = @tables.clear

    def initialize(code)
      @classes = {}
      @clauses = code[CATCH_TABLE].filter_map do |kind, handler, from, to|
        next unless kind == :rescue

        Clause.new(lines_between(code[BODY], from, to), handler[4][:code_location], names(handler), raises?(handler))
      end
    end

    # :for_good when a clause that raises nothing will rescue it, :perhaps when one might, or nil. `above` is the frame
    # that this one runs: if that is a clause of its own, that clause cannot rescue what it raised.
    def verdict(error, frame, above)
      @clauses.each do |clause|
        next unless clause.lines.include?(frame.line) && !running?(clause, above&.iseq)

        answers = clause.class_names.map { |name| name && match(name, error, frame.binding) }
        next if answers.all?(false)

        return clause.raises || !answers.include?(true) ? :perhaps : :for_good
      end
      nil
    end

    private

    def running?(clause, iseq) = iseq && Code.clause?(iseq) && Code.range(iseq) == clause.range

    # True, false, or nil when only running the program's code could tell.
    def match(name, error, binding)
      named = (@classes[name] ||= binding.eval("-> { #{name} if defined?(#{name}) }")).call
      named === error if Module === named && PLAIN_MATCHERS.include?(METHOD_OF.bind_call(named, :===).owner)
    end

    def raises?(handler) = handler.flatten.any? { |operand| Hash === operand && RAISING.include?(operand[:mid]) }

    def lines_between(body, from, to)
      line = nil
      inside = false
      body.each_with_object([]) do |item, lines|
        line = item if Integer === item
        inside = item == from || (inside && item != to)
        lines << line if inside && Array === item
      end.uniq
    end

    # Each class is tested as: load $!, load the class, checkmatch.
    def names(handler)
      instructions = handler[BODY].grep(Array)
      tests = instructions.each_index.select { |index| instructions[index].first == :checkmatch }
      tests.map do |index|
        constant_name(instructions[0...index].reverse.take_while { |name, *| !name.start_with?("getlocal") }.reverse)
      end
    end

    def constant_name(instructions)
      parts = instructions.flat_map { |name, operand| name_parts(name, operand) }
      parts.join("::") unless parts.empty? || parts.include?(nil)
    end

    def name_parts(instruction, operand)
      case instruction
      when :getconstant, :opt_getconstant_path then operand
      when :putobject then Module === operand ? "::#{operand.name}" : []
      when *HOUSEKEEPING then []
      else [nil]
      end
    end

    Agent.on_disconnect { forget }
  end
end
