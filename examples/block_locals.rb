# A block shares the variables around it, except for its parameters
# and for the block-locals that follow the semicolon.
Item = Struct.new(:name, :price)

class Order
  def total(items)
    sum = 0
    tax = "the method's own"
    items.each do |item; tax|
      tax = item.price / 10
      sum += item.price + tax # This `tax` hides the method's. `sum` is shared.
    end
    puts "tax is still #{tax}"
    sum
  end
end

items = [Item.new("tea", 30), Item.new("cake", 50), Item.new("jam", 20)]
puts "total: #{Order.new.total(items)}"
