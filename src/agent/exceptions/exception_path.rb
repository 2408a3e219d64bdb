# frozen_string_literal: true

module Bindscope
  # Where an exception that has just been raised is going, judged before any rescue or ensure clause runs. It reads the
  # stack only as far as the first frame that is sure to rescue it: the catcher.
  class ExceptionPath
    CONVERSION = /\A(?:Integer|Float|Rational|Complex)\z/
    # Ruby's own C code tries these on any object, and rescues their NoMethodError.
    PROBED = /\A(?:to_\w+|coerce|size|rewind|close|dig|exception)\z/
    # A C method that rescues stands close to the raise.
    NEARBY = 8
    MISSING_NAME = NameError.instance_method(:name)

    attr_reader :error, :stack
    # The catcher's Spot and clause, if there is one. `last` is its index, or else the outermost frame's.
    attr_reader :catcher, :clause, :last

    def initialize(error, stack)
      @error = error
      @stack = stack
      @taken_in_c = StopIteration === error && loop_index
      @last = @taken_in_c || (stack.length - 1)
      scan
    end

    # The index of the innermost frame of the user's, if the exception gets that far.
    def user_index = defined?(@user_index) ? @user_index : (@user_index = Spot.index(stack, 0, last, &:user))

    # The common case, which needs no further look: the user's code rescues it, and that is the end of it.
    def settled? = catcher&.user && !clause.raises && !clause.answers_server_error && !catcher.rack?

    def agents_own? = catcher&.agent? && !clause.raises

    def stops_at_raise?(filters)
      ExceptionFilter.passes?(filters["raisedInLibraries"], error) ||
        (ExceptionFilter.passes?(filters["raised"], error) && reaches_user_code?)
    end

    # An exception that leaves a fiber is raised again in its resumer, and is judged then.
    def certainly_uncaught? = !catcher && !@taken_in_c && certain? && Fiber.current.blocking?

    # Nothing can take it before the catcher does.
    def certain? = !@doubt && !rescuable_in_c?

    # False for one that a library raises and rescues by itself.
    def reaches_user_code? = user_index && (!@doubt || @doubt >= user_index)

    # A library's clause further out than the user's code may well report the exception and exit.
    def may_escape?
      return false if @taken_in_c && !catcher

      !catcher || clause.raises || (user_index && !catcher.user)
    end

    private

    def scan
      Spot.each_guarded(stack, @last) do |spot, index|
        next unless (@clause = sure_clause(spot, index))

        @catcher = spot
        return @last = index
      end
    end

    def sure_clause(spot, index)
      spot.clauses.each do |clause|
        taken = clause.takes?(error) { stack.frame(index).binding }
        # RSpec's clause has a matcher of its own, which takes any failure.
        return clause if taken || (NilClass === taken && spot.test_runner?)

        @doubt ||= index if NilClass === taken
      end
      nil
    end

    # Before Ruby 3.4, `loop` rescues in C.
    def loop_index
      (0...stack.length).find do |index|
        spot = Spot.at(stack, index)
        break if spot&.clauses&.any? { |clause| clause.takes?(error) { stack.frame(index).binding } }

        !spot && stack.frame(index)&.label == "loop"
      end
    end

    # Such as `Float(x, exception: false)`, and the probe for `to_ary`.
    def rescuable_in_c?
      return true if NoMethodError === error && probed?

      (0..[NEARBY, last].min).any? do |index|
        spot = Spot.at(stack, index)
        next false if spot && !spot.iseq.path.start_with?("<internal:")

        (index.positive? || TypeError === error) && CONVERSION.match?(stack.frame(index)&.label)
      end
    end

    def probed?
      name = MISSING_NAME.bind_call(error)
      return false unless Symbol === name && PROBED.match?(name)

      (0..last).any? { |index| Spot.at(stack, index)&.iseq&.label&.end_with?("method_missing") }
    end
  end
end
