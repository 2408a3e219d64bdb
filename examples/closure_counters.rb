# Each call of make_counter creates one `count`, which its two lambdas share
# and keep alive after the method has returned.
def make_counter(start)
  count = start
  increment = -> { count += 1 }
  current = -> { count }
  [increment, current]
end

add_visit, visits = make_counter(0)
add_error, errors = make_counter(100)

3.times { add_visit.call }
add_error.call

puts "visits: #{visits.call}" # Open the diagram here: four lambdas, two scopes.
puts "errors: #{errors.call}"
