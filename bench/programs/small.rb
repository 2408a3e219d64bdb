names = %w[tea jam]
total = names.sum(&:size)
puts total # @stop
