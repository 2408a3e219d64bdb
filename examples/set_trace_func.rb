# A trace function is handed the Binding of each event, and so can read any frame's variables.
def factorial(n)
  n <= 1 ? 1 : n * factorial(n - 1)
end

calls = []
set_trace_func(proc { |event, _file, _line, id, binding, _classname|
  calls << "#{id}(#{binding.local_variable_get(:n)})" if event == "call"
})
result = factorial(3)
set_trace_func(nil)

puts calls.join(" > ") # `calls` holds what the trace function saw.
puts result
