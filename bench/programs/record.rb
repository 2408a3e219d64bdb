require_relative "clock"

def fib(n)
  return n if n < 2

  fib(n - 1) + fib(n - 2)
end

started = now
SCALE.ceil.times { fib(24) } # @record
report(started)
