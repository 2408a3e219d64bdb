require_relative "clock"

def fib(n)
  if n.negative?
    raise ArgumentError # @unreached
  end
  n < 2 ? n : fib(n - 1) + fib(n - 2)
end

started = now
(100 * SCALE).ceil.times { fib(22) }
report(started)
