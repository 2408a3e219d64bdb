require_relative "clock"

# The stepping frame runs the very code that it steps over.
def split(leaves, started = nil)
  return 1 if leaves < 2

  calls = split(leaves / 2) + split(leaves - (leaves / 2)) + 1 # @step
  report(started) if started
  calls
end

split((50_000 * SCALE).ceil, now)
