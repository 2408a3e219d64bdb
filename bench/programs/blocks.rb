require_relative "clock"

def checksum(rows)
  rows.sum do |row|
    if row.empty?
      raise ArgumentError # @unreached
    end
    row.map { |n| n * 3 }.select { |n| n.even? }.inject { |sum, n| sum + n }
  end
end

rows = Array.new(100) { |row| (row..row + 99).to_a }
started = now
(300 * SCALE).ceil.times { checksum(rows) }
report(started)
