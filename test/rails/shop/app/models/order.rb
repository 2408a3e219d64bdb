class Order < ApplicationRecord
  STATUSES = %w[open paid shipped].freeze

  belongs_to :customer
  has_many :items, dependent: :destroy

  validates :status, inclusion: { in: STATUSES }

  scope :unpaid, -> { where(status: "open") }

  def recalculate!
    self.total = items.sum { |item| item.subtotal } # @recalculate
    save! # @save
  end

  # Raises for an order without items.
  def average_quantity
    count = items.size
    items.sum(&:quantity) / count # @divide
  end
end
