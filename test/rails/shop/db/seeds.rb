ada = Customer.create!(name: "Ada", email: "ada@example.com")
order = ada.orders.create!(due_on: Date.new(2030, 5, 17))
order.items.create!(name: "Keyboard", price: "199.90")
order.items.create!(name: "Cable", price: "27.32", quantity: 2)
order.recalculate!

Customer.create!(name: "Grace").orders.create!

# Moves the rows from the write-ahead log into the file that the tests copy.
ActiveRecord::Base.connection_pool.disconnect!
