# frozen_string_literal: true

module Bindscope
  # The `rescue` branches of one `begin`: the classes that they name, and what their code may go on to do.
  class RescueClause
    # One item of a branch's list. It has neither `constant` nor `local` if only running the program could tell.
    Test = Struct.new(:constant, :local, :splat, :reader)

    BODY = 13
    # Between a frame's last local and its environment pointer.
    ENVIRONMENT_WORDS = 3
    OWN_LOCAL = :getlocal_WC_0 # rubocop:disable Naming/VariableNumber
    OUTER_LOCAL = :getlocal_WC_1 # rubocop:disable Naming/VariableNumber
    HOUSEKEEPING = %i[opt_getinlinecache opt_setinlinecache pop putnil splatarray].freeze
    RAISING = %i[raise fail].freeze
    SERVER_ERRORS = %i[internal_server_error not_implemented bad_gateway service_unavailable gateway_timeout].freeze
    PLAIN_MATCHERS = [Module, SystemCallError.singleton_class].freeze
    METHOD_OF = Kernel.instance_method(:method)

    # `raises`: its text has a `raise`. `answers_server_error`: its text has a 5xx status.
    attr_reader :raises, :answers_server_error

    # `handler` is the clause's `to_a`, and `locals` are those of the code that it is written in.
    def initialize(handler, locals)
      @tests = tests_in(handler[BODY].grep(Array), locals)
      operands = handler[BODY].grep(Array).flatten + nested_operands(handler)
      @raises = operands.any? { |operand| Hash === operand && RAISING.include?(operand[:mid]) }
      @answers_server_error = operands.any? { |operand| server_error?(operand) }
    end

    # True, false, or nil when only running the program's code could tell. The block gives the frame's Binding.
    def takes?(error)
      answer = false
      @tests.each do |test|
        named = value_of(test) { yield } # rubocop:disable Style/ExplicitBlockArgument
        taken = test.splat && Array === named ? any_matches?(named, error) : matches?(named, error)
        return true if taken

        answer = nil if NilClass === taken
      end
      answer
    end

    private

    def nested_operands(handler) = handler[RescueTable::CATCH_TABLE].flatten.grep(Hash)

    def server_error?(operand)
      case operand
      when Integer then operand.between?(500, 511)
      when Symbol then SERVER_ERRORS.include?(operand)
      when Hash then !operand.key?(:mid) && operand.key?(:status) && server_error?(operand[:status])
      end
    end

    def value_of(test)
      return yield.local_variable_get(test.local) if test.local
      return unless test.constant

      (test.reader ||= yield.eval("-> { #{test.constant} if defined?(#{test.constant}) }", "#{AGENT_PATH}rescue>")).call
    end

    def any_matches?(classes, error)
      answers = classes.map { |named| matches?(named, error) }
      answers.include?(true) || (answers.include?(nil) ? nil : false)
    end

    def matches?(named, error)
      named === error if Module === named && (@plain.equal?(named) || plain_matcher?(named))
    end

    def plain_matcher?(named) = PLAIN_MATCHERS.include?(METHOD_OF.bind_call(named, :===).owner) && (@plain = named)

    # Each test is: load $!, load the class or list, checkmatch.
    def tests_in(instructions, locals)
      instructions.each_index.select { |index| instructions[index].first == :checkmatch }.map do |index|
        loading = instructions[0...index].reverse.take_while { |instruction| !loads_error?(*instruction) }.reverse
        splat = loading.last&.first == :splatarray
        Test.new(constant_in(loading), local_in(splat ? loading[0...-1] : loading, locals), splat)
      end
    end

    def loads_error?(name, *operands) = name == OWN_LOCAL || (name == :getlocal && operands.last.zero?)

    def local_in(loading, locals)
      name, slot = loading.first
      local = locals[ENVIRONMENT_WORDS - slot - 1] if loading.length == 1 && name == OUTER_LOCAL
      local if Symbol === local
    end

    def constant_in(loading)
      parts = loading.flat_map { |name, operand| name_parts(name, operand) }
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
  end
end
