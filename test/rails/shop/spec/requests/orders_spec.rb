require "rails_helper"

RSpec.describe "Orders" do
  let(:order) { Customer.create!(name: "Grace").orders.create! }

  it "shows an order" do
    get order_path(order)
    expect(response.body).to include "0 items for Grace" # @expect-body
  end
end
