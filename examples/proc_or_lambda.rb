# A lambda acts like a method: it checks its arguments, and `return` leaves only the lambda.
# A proc acts like a block: it makes its arguments fit, and `return` leaves the method around it.
def through_lambda
  -> { return :lambda }.call
  :method
end

def through_proc
  proc { return :proc }.call
  :method
end

lenient = proc { |a, b| [a, b] }
strict = ->(a, b) { [a, b] }

puts "returned by: #{through_lambda}, #{through_proc}" # Expand `lenient` and `strict`.
p lenient.call(1), lenient.call(1, 2, 3)
begin
  strict.call(1)
rescue ArgumentError => e
  puts e.message
end
