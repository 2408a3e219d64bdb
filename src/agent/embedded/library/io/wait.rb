# frozen_string_literal: true

# The build leaves this library out, but its methods have been part of IO itself since Ruby 3.2.
