class Item < ApplicationRecord
  belongs_to :order

  def subtotal
    price * quantity # @subtotal
  end
end
