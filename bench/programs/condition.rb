require_relative "clock"

total = 0
started = now
(100_000 * SCALE).ceil.times do |n|
  total += n # @condition
end
report(started)
