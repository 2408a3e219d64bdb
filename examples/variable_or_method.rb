# A bare name is a method call until the parser has seen an assignment to it.
class Stock
  attr_accessor :count

  def initialize
    @count = 10
  end

  def report(restocked: false)
    before = count
    count = 99 if restocked
    after = count # Hover over each `count`, or type ,explain count
    "before: #{before}, after: #{after.inspect}, method: #{self.count}"
  end
end

puts Stock.new.report
