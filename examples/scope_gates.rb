# `class`, `module` and `def` each start a scope that sees no outer local.
# A block does see them, so Class.new and define_method get past the gates.
greeting = "hello"

class Gated
  puts "class body sees #{local_variables}"

  def greet
    "method sees #{local_variables}"
  end
end

Open = Class.new do
  define_method(:greet) do
    "block sees #{greeting}" # Three scopes are in sight here.
  end
end

puts Gated.new.greet
puts Open.new.greet
