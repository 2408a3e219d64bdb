require "test_helper"

class OrderTest < ActiveSupport::TestCase
  test "adds up its items" do # @test-total
    order = orders(:desk)
    order.items.create!(name: "Mat", price: "5.46")
    order.recalculate!
    assert_equal 260, order.total # @assert-total
  end

  test "refuses a status (such as \"lost\") that isn't known?" do # @test-status
    order = orders(:desk)
    order.status = "lost"
    assert_not order.valid?
    assert_includes order.errors.attribute_names, :status # @assert-status
  end

  def test_starts_open # @test-open
    assert_equal "open", Order.new.status
  end
end
