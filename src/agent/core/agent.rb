# frozen_string_literal: true

module Bindscope
  # The conversation with the session: {id, command, args} in; {id, result}, {id, error} and {event, body} out.
  module Agent
    @connected = false
    @on_start = Listeners.new
    @on_disconnect = Listeners.new

    class << self
      def connected? = @connected

      # A feature arms its hooks in `on_start` and must remove every one of them in `on_disconnect`.
      def on_start(&) = @on_start.add(&)
      def on_disconnect(&) = @on_disconnect.add(&)

      # Serves requests until the session says `start`.
      def start
        @connected = true
        @started = false
        @on_start.call
        serve_until { @started }
      end

      def started! = @started = true

      def script_compiled(iseq) = Scripts.add(iseq)

      def serve_until
        while connected? && !yield
          line = Host.read
          line ? serve(line) : disconnect
        end
      end

      def serve(line)
        id, command, args = Json.parse(line).values_at("id", "command", "args")
        Host.write(answer(id, command, args || {}))
      end

      def notify(event, body = {})
        Host.write(Json.generate({ event:, body: })) if connected?
      end

      # Leaves the program running as if it had never been debugged.
      def disconnect
        return unless connected?

        @connected = false
        @on_disconnect.call
      end

      private

      def answer(id, command, args)
        Json.generate({ id:, result: Commands.call(command, args) })
      rescue Commands::Refused => e
        Json.generate({ id:, error: e.message })
      rescue Cancelled
        Json.generate({ id:, error: "cancelled" })
      rescue StandardError, ScriptError, SystemStackError, NoMemoryError => e
        cause = "#{ExceptionText.message(e)} (#{e.backtrace&.first})"
        Json.generate({ id:, error: "Bindscope's agent failed in #{command}: #{cause}" })
      end
    end

    Commands.define("start") do |args|
      UserCode.program = args["program"]
      Stepping.stop_on_next_line("entry") if args["stopOnEntry"]
      started!
    end
  end
end
