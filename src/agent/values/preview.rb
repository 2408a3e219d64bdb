# frozen_string_literal: true

module Bindscope
  # One safe line about any value. It runs none of the program's code, and its cost does not grow with the value.
  class Preview
    DEEPEST = 4
    SHORTEST_STRING = 24
    LABEL = /\A:[[:alpha:]_][[:word:]]*[?!]?\z/
    MAIN = TOPLEVEL_BINDING.receiver

    # `limit` is roughly the number of characters.
    def self.of(value, limit = 120) = new(limit).show(value)

    def initialize(limit)
      @room = limit
      @open = {}.compare_by_identity
    end

    def show(value)
      shape = Shape.of(value)
      text = ScalarPreview.of(value, shape, [@room, SHORTEST_STRING].max)
      text ? spend(text) : composite(value, shape)
    rescue StandardError
      # Allocated but never initialized, for one.
      "#<#{Shape.class_name(value)}>"
    end

    private

    def spend(text)
      @room -= text.length
      text
    end

    def composite(value, shape) # rubocop:disable Metrics/CyclomaticComplexity
      case shape
      when :array then collection(value, "[", "]") { |item| show(item) }
      when :set then collection(value, "#{Shape.class_name(value)}[", "]") { |item| show(item) }
      when :hash then collection(value, "{", "}") { |pair| entry(pair[0], pair[1]) }
      when :struct, :data then record(value, shape)
      when :range then range(value, Builtin::RANGE)
      when :sequence then sequence(value)
      when :rational then rational(value)
      when :complex then complex(*Builtin::COMPLEX.rectangular(value))
      when :exception then spend(ExceptionText.preview(value, [@room, SHORTEST_STRING].max))
      when :match then "#<MatchData #{show(Builtin::MATCH.to_a(value)[0])}>"
      else object(value)
      end
    end

    def collection(value, opening, closing, &)
      count = Items.count(value)
      text, complete = list(value, Items.first(value, (@room / 3).clamp(1, 40_000)), count, &)
      "#{spend(opening)}#{text}#{closing}#{complete || @open.any? ? '' : " (#{Builtin.decimal(count)} items)"}"
    end

    # Returns the text, and whether it has every item.
    def list(container, items, count)
      return ["...", true] if @open.key?(container)

      parts = []
      @open[container] = true
      while parts.length < items.length && @room.positive? && @open.length <= DEEPEST
        parts << yield(items[parts.length])
        @room -= 2
      end
      @open.delete(container)
      parts.length < count ? [[*parts, "…"].join(", "), false] : [parts.join(", "), true]
    end

    def entry(key, value)
      text = show(key)
      text.match?(LABEL) ? "#{text[1..]}: #{show(value)}" : "#{text} => #{show(value)}"
    end

    def record(value, shape)
      name = Builtin::MODULE.name(Builtin::OBJECT.class(value))
      fields = Members.fields(value, shape)
      text, = list(value, fields, fields.length) { |field| "#{spend(SafeText.name(field[0]))}=#{show(field[1])}" }
      tag([Builtin::SYMBOL.name(shape), name && SafeText.line(name)].compact.join(" "), text)
    end

    def object(value)
      return "main" if Builtin.same?(value, MAIN)
      return "ENV" if Builtin.same?(value, ENV)

      names = Builtin::OBJECT.instance_variables(value)
      text, = list(value, names, names.length) do |name|
        "#{spend(SafeText.name(name))}=#{show(Builtin::OBJECT.instance_variable_get(value, name))}"
      end
      tag(Shape.class_name(value), text)
    end

    def tag(name, text) = text.empty? ? "#<#{spend(name)}>" : "#<#{spend(name)} #{text}>"

    def range(value, reflection)
      ends = [reflection.begin(value), reflection.end(value)].map { |bound| show(bound) }
      ends.map! { |text| text.eql?("nil") ? "" : text } unless ends.all?(/\Anil\z/)
      ends.join(reflection.exclude_end?(value) ? "..." : "..")
    end

    def sequence(value) = "(#{range(value, Builtin::SEQUENCE)}).step(#{show(Builtin::SEQUENCE.step(value))})"
    def rational(value) = "(#{show(Builtin::RATIONAL.numerator(value))}/#{show(Builtin::RATIONAL.denominator(value))})"

    def complex(real, imaginary)
      parts = [show(real), show(imaginary)]
      "(#{parts.join(parts[1].start_with?('-') ? '' : '+')}i)"
    end
  end
end
