def descend(levels, table)
  return descend(levels - 1, table) if levels > 1

  count = 0 # @ready
  1000.times do
    count += 1 # @bottom
    count -= 1
  end
end

descend(Integer(ARGV[0]), (1..Integer(ARGV[1])).to_h { |n| [n, n] })
