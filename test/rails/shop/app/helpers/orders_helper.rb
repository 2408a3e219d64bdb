module OrdersHelper
  def money(amount)
    number_to_currency(amount) # @money
  end
end
