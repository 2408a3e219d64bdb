# frozen_string_literal: true

module Bindscope
  # Decides whether reaching a breakpoint of any kind stops the program: its condition, hit count and log message.
  class Trigger
    STRING_OF = String.instance_method(:to_s)

    @by_id = {}

    class << self
      # A breakpoint that is sent again keeps its count of hits.
      def for(spec)
        @by_id[spec["id"]] ||= new(spec)
      end

      # What `Stop.enter` should be told for these triggers, or nil when none of them stops. `result` is for `visit`.
      def fire(triggers, place, binding, result = nil)
        return if Stop.evaluating?

        hit = nil
        index = -1
        # This runs at every hit, where a block would cost as much as the condition.
        while (index += 1) < triggers.length
          outcome = triggers[index].visit(place, binding, result)
          next unless outcome

          hit ||= { breakpoints: [] }
          hit[:breakpoints] << triggers[index].id
          hit[:text] = outcome if String === outcome
        end
        hit
      end

      def describe(error) = "#{Shape.class_name(error)}: #{SafeText.line(ExceptionText.message(error), 500)}"
      def forget = @by_id.clear
    end

    attr_reader :id

    def initialize(spec)
      @id, @condition, @hits_wanted, @log = spec.values_at("id", "condition", "hits", "log")
      @compiled = {}.compare_by_identity
      @hits = 0
      @failed = false
    end

    # Falsy to run on, true to stop, or a sentence to stop with. `place` stands for the code that `binding` is of,
    # and is nil when that could be any. `result` is the condition's value, if the caller has already found it true.
    def visit(place, binding, result = nil)
      result ||= !@condition || (@compiled[place] ||= Condition.new(@condition, one_place: place)).value(binding)
      return report(result.error) if Condition::Failure === result
      return unless result && counted_hit?

      @log ? log(binding) : true
    rescue *Condition::ERRORS => e
      report(e)
    end

    def shortcut(place) = @compiled[place]&.shortcut

    private

    def counted_hit?
      @hits += 1
      return true unless @hits_wanted

      operator, number = @hits_wanted
      operator == "%" ? (@hits % number).zero? : @hits.public_send(operator, number)
    end

    # The message alternates text and expressions.
    def log(binding)
      parts = @log.each_with_index.map { |part, index| index.even? ? part : logged_value(part, binding) }
      Agent.notify("log", { id:, parts: })
      false
    end

    def logged_value(source, binding)
      value = Condition.evaluate(source, binding)
      String === value ? STRING_OF.bind_call(value) : Preview.of(value)
    rescue *Condition::ERRORS => e
      "(#{Trigger.describe(e)})"
    end

    # Only the first failure stops, or a mistyped condition in a loop could never be left.
    def report(error)
      return if @failed

      @failed = true
      "The condition `#{@condition}` raised #{Trigger.describe(error)}"
    end

    Agent.on_disconnect { forget }
  end
end
