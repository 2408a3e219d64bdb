# A test file for the Rails app of test/rails/shop: model tests that write, and requests that render.
require "test_helper"

class ShopSuiteTest < ActionDispatch::IntegrationTest
  Integer(ENV.fetch("TESTS")).times do |number|
    test "order #{number}" do
      order = orders(:desk)
      3.times { |index| order.items.create!(name: "Item #{index}", price: "5.46") }
      order.recalculate!
      get order_path(order)
      assert_response :success # @assert
    end
  end
end

Minitest.after_run { puts "elapsed 0 cpu #{Process.times.to_a.sum * 1000}" }
