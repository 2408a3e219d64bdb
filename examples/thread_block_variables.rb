# Each thread runs its own invocation of the block, so each has its own `name` and `count`.
# They all share `totals`, which was declared outside.
totals = {}
lock = Mutex.new

threads = { "left" => 3, "right" => 4 }.map do |side, steps|
  Thread.new(side) do |name|
    count = (1..steps).sum
    lock.synchronize { totals[name] = count } # Compare the threads' variables here.
  end
end
threads.each(&:join)

totals.sort.each { |name, count| puts "#{name}: #{count}" }
