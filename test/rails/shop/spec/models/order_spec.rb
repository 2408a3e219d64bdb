require "rails_helper"

RSpec.describe Order do
  subject(:order) { customer.orders.create! }

  let(:customer) { Customer.create!(name: "Grace") }
  let(:courier) { double("Courier", price: 7) }

  it "adds up its items" do # @spec-total
    order.items.create!(name: "Lamp", price: "40.25", quantity: 2)
    order.recalculate!
    expect(order.total).to eq 80.5 # @expect-total
  end

  context "without items" do # @spec-empty
    it "costs only its delivery" do
      expect(order.total + courier.price).to eq 7
    end
  end
end
