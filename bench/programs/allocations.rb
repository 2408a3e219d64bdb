require_relative "clock"

Order = Struct.new(:id, :lines)

def order(id)
  if id.negative?
    raise ArgumentError # @unreached
  end
  Order.new("order-#{id}", [{ name: "tea #{id}", price: id * 1.5 }, { name: "jam", tags: %w[red sweet] }])
end

kept = []
started = now
(400_000 * SCALE).ceil.times { |id| kept[id % 1000] = order(id) }
report(started)
