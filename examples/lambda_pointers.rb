# A getter and a setter that close over a variable act as a pointer to it.
Pointer = Struct.new(:getter, :setter) do
  def read = getter.call
  def write(value) = setter.call(value)
end

def swap(left, right)
  held = left.read
  left.write(right.read) # Expand left, its getter, then the getter's binding.
  right.write(held)
end

def demonstrate
  first = "one"
  second = "two"
  swap(Pointer.new(-> { first }, ->(value) { first = value }),
       Pointer.new(-> { second }, ->(value) { second = value }))
  puts "first: #{first}, second: #{second}"
end

demonstrate
