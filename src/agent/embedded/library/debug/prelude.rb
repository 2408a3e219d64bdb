# frozen_string_literal: true

# The real library cannot run here. Bindscope already defines its calls that stop a program.
# There, `debugger` is public.
Kernel.__send__(:public, :debugger)
