Item = Struct.new(:name, :price, :quantity)

def discounted(amount, percent)
  cut = amount * percent / 100
  amount - cut
end

def total(items, percent)
  sum = 0
  items.each do |item|
    amount = item.price * item.quantity
    sum = discounted(amount, percent)
  end
  sum
end

items = [Item.new("tea", 30, 2), Item.new("cake", 50, 1), Item.new("jam", 20, 2)]
puts "to pay: #{total(items, 10)}"
