require_relative "clock"

# Five line events for each item.
def handle(ledger, id)
  name = "item #{id % 1000}"
  ledger[name] = (ledger[name] || 0) + id
  ledger[:last] = [name, id]
  ledger
end

ledger = {}
started = now
(2_000_000 * SCALE).ceil.times do |id|
  handle(ledger, id)
end
report(started)
ledger.clear # @end
