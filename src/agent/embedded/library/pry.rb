# frozen_string_literal: true

# The real library cannot run here. Bindscope already defines its calls that stop a program.
Bindscope::StopCalls.define(Object, :pry)
