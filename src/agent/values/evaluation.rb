# frozen_string_literal: true

module Bindscope
  # Runs the user's code at a stop. However that code ends, the stop goes on.
  module Evaluation
    LONGEST_MESSAGE = 4000
    JUMPED = "LocalJumpError: return, break and throw cannot leave an evaluation. The program has not moved."
    NAMES_EXCEPTION = /\$(?:[!@]|ERROR_)/
    OUTPUT = $stdout

    @last = nil

    class << self
      # [place, source] while an evaluation runs.
      attr_reader :current

      # Console input: its new locals last for the stop, and `_` is its value.
      def enter(place, source)
        if source.match?(/\b_\b/) && !Builtin::BINDING.local_variable_defined?(place.binding, :_)
          Builtin::BINDING.local_variable_set(place.console, :_, @last)
        end
        @last = run(place, place.console, source)
      end

      # A watch or an edit, which leaves no local behind and does not disturb `$~` or `$_`.
      def aside(place, source)
        kept = place.ask("[$~, $_]")
        run(place, Builtin::BINDING.dup(place.console), source)
      ensure
        place.ask("->(__bindscope_kept) { $~, $_ = __bindscope_kept }").call(kept) if kept
      end

      # Runs a block that calls the program's code. Whatever goes wrong becomes a refusal that names it.
      def guard(&block)
        outcome = apart_from_program { without_jumps { Host.cancellable { attempt(&block) } } }
        ConsoleOutput.original(outcome.fetch(:value) { raise Commands::Refused, outcome[:failure] })
      ensure
        Items.forget
        Builtin::STREAM.flush(OUTPUT) unless Builtin::STREAM.closed?(OUTPUT)
      end

      def forget = @last = nil

      private

      def run(place, binding, source)
        @current = [place, source]
        code = ImplicitParameters.rewrite(in_encoding_of(place, source), binding)
        Helpers.lend(source) do
          with_exception(source) { guard { Builtin::BINDING.eval(binding, code, Place::FILE, 1) } }
        end
      ensure
        @current = nil
      end

      # Ruby has not set `$!` at a raise, and only a `rescue` clause can set it.
      def with_exception(source)
        exception = Stop.active? && source.b.match?(NAMES_EXCEPTION) && Stop.current.exception
        return yield unless exception

        begin
          raise exception, cause: exception.cause
        rescue Exception # rubocop:disable Lint/RescueException
          yield
        end
      end

      def apart_from_program(&block) = Clock.evaluating { ConsoleOutput.divert { StayInFiber.run(&block) } }

      def attempt
        { value: yield }
      rescue Cancelled
        raise
      rescue Exception => e # rubocop:disable Lint/RescueException
        { failure: describe(e) }
      end

      # Raising in `ensure` is the only way to stop a `return` or a `throw` on its way out.
      def without_jumps
        jumping = true
        value = yield
        jumping = false
        value
      rescue Exception # rubocop:disable Lint/RescueException
        jumping = false
        raise
      ensure
        raise Commands::Refused, JUMPED if jumping
      end

      def describe(error)
        text = "#{Shape.class_name(error)}: #{SafeText.lines(message_of(error), LONGEST_MESSAGE).rstrip}"
        Builtin.kind?(error, SystemExit) ? "#{text} (the program has not ended)" : text
      end

      def message_of(error)
        message = error.message
        Builtin.kind?(message, String) ? message : ExceptionText.message(error)
      rescue StandardError, SystemStackError
        ExceptionText.message(error)
      end

      # `café` in a Latin-1 file is another name than `café` in UTF-8.
      def in_encoding_of(place, source)
        return source if source.ascii_only?

        accented = place.program_names.reject { |name| name.name.ascii_only? }.first
        accented ? source.encode(accented.encoding) : source
      rescue EncodingError
        source
      end
    end

    Agent.on_disconnect { forget }
  end
end
