# frozen_string_literal: true

# The program behind a console that has no program: an empty top level, held at a stop.
debugger # rubocop:disable Lint/Debugger
