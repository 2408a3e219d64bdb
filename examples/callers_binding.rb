# A method can read and change the variables of whoever called it.
require "bindscope"

def double(name)
  theirs = Binding.of_caller
  theirs.local_variable_set(name, theirs.local_variable_get(name) * 2) # Expand `theirs`.
end

def swap(left, right)
  left.value, right.value = right.value, left.value
end

def shop
  apples = 3
  pears = 10
  double(:apples)
  write_pair(apples)

  swap(ref(:apples), ref { :pears })
  peval { [apples, pears] }
end

shop
