class Customer < ApplicationRecord
  has_many :orders, dependent: :destroy

  validates :name, presence: true
end
