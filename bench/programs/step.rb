require_relative "clock"

def add(a, b)
  a + b
end

def many_calls(count)
  sum = 0
  sum = add(sum, 1) while sum < count
  sum
end

started = now
many_calls(100_000 * SCALE) # @step
report(started)
