# frozen_string_literal: true

module Bindscope
  # One safe line about any value. It runs none of the program's code, and its cost does not grow with the value.
  class Preview
    DEEPEST = 4
    SHORTEST_STRING = 24
    LABEL = /\A:[[:alpha:]_][[:word:]]*[?!]?\z/
    MAIN = TOPLEVEL_BINDING.receiver

    # `limit` is roughly the number of characters. A block may give its own text for a value, and takes the room left.
    def self.of(value, limit = 120, &) = new(limit, &).show(value)

    def self.whole(value, limit) = WholePreview.new(limit).finish(value)

    def initialize(limit, &special)
      @room = limit
      @special = special
      @open = {}.compare_by_identity
    end

    def show(value)
      special = @special&.call(value, room)
      special ? spend(special) : viewed(value) || plain(value)
    end

    # The rest of the public methods are for views.

    def text(string) = spend(SafeText.line(string, room))

    def tag(name)
      spend(name)
      text = yield
      text.empty? ? "#<#{name}>" : "#<#{name} #{text}>"
    end

    # The block gives [label, text] for each item, as long as there is room.
    def labelled(container, items, separator = ": ")
      list(container, items, items.length) do |item|
        label, text = yield item
        "#{spend(label)}#{separator}#{text}"
      end.first
    end

    def variables(value, names)
      list(value, names, names.length) do |name|
        "#{spend(SafeText.name(name))}=#{show(Builtin::OBJECT.instance_variable_get(value, name))}"
      end.first
    end

    # For the one thing that a wrapper holds, which may be the wrapper itself.
    def inside(container, &) = list(container, [nil], 1, &).first

    private

    def room = [@room, SHORTEST_STRING].max
    def deepest = DEEPEST

    def spend(text)
      @room -= text.length
      text
    end

    def viewed(value)
      View.of(value)&.preview(self)
    rescue StandardError
      nil
    end

    def plain(value)
      shape = Shape.of(value)
      text = ScalarPreview.of(value, shape, room)
      text ? spend(text) : composite(value, shape)
    rescue StandardError
      # Allocated but never initialized, for one.
      "#<#{Shape.class_name(value)}>"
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
      when :exception then spend(ExceptionText.preview(value, room))
      when :match then "#<MatchData #{show(Builtin::MATCH.to_a(value)[0])}>"
      else object(value)
      end
    end

    def collection(value, opening, closing, &)
      count = Items.count(value)
      text, complete = list(value, Items.first(value, [@room / 3, 1].max), count, &)
      "#{spend(opening)}#{text}#{closing}#{complete || @open.any? ? '' : " (#{Builtin.decimal(count)} items)"}"
    end

    # Returns the text, and whether it has every item.
    def list(container, items, count)
      return ["...", true] if @open.key?(container)

      parts = []
      within(container) do
        while parts.length < items.length && @room.positive? && @open.length <= deepest
          parts << yield(items[parts.length])
          @room -= 2
        end
      end
      parts.length < count ? [[*parts, "…"].join(", "), false] : [parts.join(", "), true]
    end

    def within(container)
      @open[container] = true
      yield
    ensure
      @open.delete(container)
    end

    def entry(key, value)
      text = show(key)
      text.match?(LABEL) ? "#{text[1..]}: #{show(value)}" : "#{text} => #{show(value)}"
    end

    def record(value, shape)
      name = Builtin::MODULE.name(Builtin::OBJECT.class(value))
      fields = Members.fields(value, shape)
      text = labelled(value, fields, "=") { |field| [SafeText.name(field[0]), show(field[1])] }
      tag([Builtin::SYMBOL.name(shape), name && SafeText.line(name)].compact.join(" ")) { text }
    end

    def object(value)
      return "main" if Builtin.same?(value, MAIN)
      return "ENV" if Builtin.same?(value, ENV)

      text = variables(value, Builtin::OBJECT.instance_variables(value))
      tag(Shape.class_name(value)) { text }
    end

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
