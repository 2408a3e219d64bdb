# A Method is a method together with its receiver. It can be rebound, curried and composed.
class Greeter
  def initialize(greeting)
    @greeting = greeting
  end

  def greet(name, mark) = "#{@greeting}, #{name}#{mark}"
end

class Shouter < Greeter
  def greet(name, mark) = super.upcase
end

bound = Shouter.new("Hello").method(:greet)
unbound = bound.super_method.unbind
rebound = unbound.bind(Greeter.new("Hej"))
curried = rebound.curry["Ada"]
composed = curried >> :reverse.to_proc

puts bound.call("Ada", "!") # Expand `bound`, then its super_method.
puts curried["?"]
puts composed["."]
