# frozen_string_literal: true

module Bindscope
  # What the recorder knows of one fiber.
  #
  # A frame that an exception ends reports that it returned nil. To tell the two apart, a strand follows each exception
  # from its raise to its rescue.
  class Strand
    DEEP = 500
    SHALLOW = 200

    attr_reader :thread, :fiber, :invocations, :error
    # True while a block has begun that only an aimed hook can name.
    attr_accessor :awaiting_block

    def initialize(fiber)
      @thread = Host.thread_id
      @fiber = fiber
      @invocations = []
      @depth = 0
    end

    def raised(error)
      @error = error
      @newer_frames = 0
    end

    def rescued = @error = nil

    # While an exception is on its way, Ruby code runs only in a clause that has it as `$!`. Or else C code rescued it.
    def ran_ruby
      rescued unless Builtin.same?($!, @error) # rubocop:disable Style/SpecialGlobalVars
    end

    def opened(kind)
      @depth += 1
      return unless @error

      @newer_frames += 1
      ran_ruby unless kind.equal?(:c_call)
    end

    # Notes that a frame has given this value, and answers whether the exception ended it.
    def close(value)
      @depth -= 1
      return false unless @error
      return true if @newer_frames.zero? && NilClass === value

      @newer_frames.zero? ? rescued : @newer_frames -= 1
      false
    end

    # True once after a SystemStackError, for which Ruby reports neither the raise nor the frames that end.
    def overflowed?
      return false if @depth < DEEP || caller_locations(SHALLOW, 1)

      @depth = 0
      recurring = @invocations.last(@invocations.length / 2).select { |item| TracedBlock === item }.uniq
      @invocations.slice!(@invocations.index { |item| recurring.include?(item) }..) if @invocations.length > SHALLOW
      true
    end
  end

  # Finds the running fiber's Strand, without keeping any other fiber alive.
  class Strands
    FIRST_SWEEP = 1024

    def initialize
      @numbers = ObjectSpace::WeakMap.new
      @by_number = {}
      @count = 0
      @sweep_at = FIRST_SWEEP
      @latest = []
    end

    def current
      fiber = Fiber.current
      latest = @latest
      return latest[1] if fiber.equal?(latest[0])

      strand = @by_number[@numbers[fiber]] || add(fiber)
      @latest = [fiber, strand]
      strand
    end

    private

    def add(fiber)
      sweep if @by_number.length >= @sweep_at
      number = @numbers[fiber] = (@count += 1)
      @by_number[number] = Strand.new(number)
    end

    def sweep
      @by_number = @by_number.slice(*@numbers.values)
      @sweep_at = FIRST_SWEEP + (@by_number.length * 2)
    end
  end
end
