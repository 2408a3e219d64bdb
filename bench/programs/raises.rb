require_relative "clock"

def descend(depth)
  raise ArgumentError, "the bottom" if depth.zero?

  descend(depth - 1)
end

def attempt
  descend(32)
  puts "nothing was raised" # @unreached
rescue ArgumentError
  nil
end

started = now
(50_000 * SCALE).ceil.times { attempt }
report(started)
