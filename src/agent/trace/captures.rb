# frozen_string_literal: true

module Bindscope
  # A block's captured variables as they were when one invocation began.
  #
  # Any of them may be assigned, also by another closure. Those that the block mentions are also watched for a change
  # one level inside their object. Of a large object only the size is kept, or a loop would take quadratic time.
  class Captures
    MOST_ITEMS = 64
    MOST_BYTES = 4096
    SAME = BasicObject.instance_method(:equal?)
    LENGTH = Array.instance_method(:length)
    COPY = Array.instance_method(:values_at)

    def initialize(binding, variables, mentioned)
      @binding = binding
      @variables = variables
      @values = variables.map { |name, _label| binding.local_variable_get(name) }
      index = -1
      @contents = @values.map { |value| contents(value) if mentioned[variables[index += 1][0]] }
    end

    # For each changed variable: a tab, then its name, its earlier value (empty after a mutation) and its value now.
    def changes
      text = +""
      @variables.each_index do |index|
        name, label = @variables[index]
        now = @binding.local_variable_get(name)
        before = earlier_text(index, now)
        text << "\t#{label}\t#{before}\t#{TracePreview.of(now)}" if before
      end
      text
    end

    private

    def earlier_text(index, now)
      before = @values[index]
      if SAME.bind_call(before, now)
        "" if @contents[index] && !same_contents?(@contents[index], contents(now))
      elsif !((Integer === before || Float === before) && before.eql?(now))
        TracePreview.of(before)
      end
    end

    # An Array of what the object holds, a copy of a String, or a size. nil for an object that cannot change.
    def contents(value)
      case value
      when Integer, nil, Symbol, Float, true, false, Proc, Module then nil
      when Array then (count = LENGTH.bind_call(value)) > MOST_ITEMS ? count : COPY.bind_call(value, 0...count)
      when String then (count = Builtin::STRING.bytesize(value)) > MOST_BYTES ? count : String.new(value)
      when Hash then entries(value)
      when Struct then Builtin::STRUCT.to_a(value)
      else fields(value)
      end
    end

    def entries(hash)
      count = Builtin::HASH.length(hash)
      count > MOST_ITEMS ? count : Builtin::HASH.keys(hash) + Builtin::HASH.values(hash)
    end

    def fields(object)
      return Items.count(object) if Shape.of(object).equal?(:set)

      Builtin::OBJECT.instance_variables(object).map { |name| Builtin::OBJECT.instance_variable_get(object, name) }
    end

    def same_contents?(before, now)
      return before.eql?(now) unless Array === before && Array === now

      index = -1
      before.length.equal?(now.length) && before.all? { |item| SAME.bind_call(item, now[index += 1]) }
    end
  end
end
