require "test_helper"

class OrdersControllerTest < ActionDispatch::IntegrationTest
  test "shows an order" do # @test-show
    get order_url(orders(:desk))
    assert_response :success # @assert-response
    assert_includes response.body, "$254.54"
  end
end
