# instance_eval and define_method give a block another self. Its locals stay those of where it was written.
class Menu
  attr_reader :dishes

  def initialize(&description)
    @dishes = []
    instance_eval(&description)
  end

  %i[starter main].each do |course|
    define_method(course) do |name|
      @dishes << "#{course}: #{name}"
    end
  end
end

special = "mushroom pie"
menu = Menu.new do
  starter "soup"
  main special # `special` comes from the top level, but self is the Menu.
end
puts menu.dishes
