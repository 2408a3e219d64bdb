# frozen_string_literal: true

module Bindscope
  # One pause of the program. Whatever refers to the program's objects lives here, and ends with it.
  class Stop
    KEPT = %i[frames line unwound returned exception].freeze

    @on_enter = Listeners.new
    @on_leave = Listeners.new

    class << self
      def current = @current || raise(Commands::Refused, "The program is running. Pause it first.")
      def active? = Stop === @current

      # True in code that runs for the debugger's sake at a stop, where no breakpoint may count or fire.
      def evaluating? = @current && @current.thread_id.equal?(Host.thread_id)

      # In a copy that was forked at a stop, which is to make stops of its own.
      def abandon = @current = nil

      def on_enter(&) = @on_enter.add(&)
      def on_leave(&) = @on_leave.add(&)

      # Holds the program until the session resumes it. `details` go to the session, but for those that the stop
      # keeps: `frames` (this thread's, if already known), `line` (to show for the innermost), `unwound` (those frames
      # have ended), `returned` and `exception`.
      def enter(reason, **details)
        return if !Agent.connected? || evaluating?

        Host.stop_the_world { hold(new(reason, **details.slice(*KEPT)), details.except(*KEPT)) if Agent.connected? }
      end

      private

      def hold(stop, details)
        @current = stop
        @on_enter.call(stop)
        Agent.notify("stopped", { reason: stop.reason, thread: stop.thread_id, **details })
        Agent.serve_until { stop.resumed? }
        @on_leave.call(stop) if Agent.connected?
      ensure
        @current = nil
      end
    end

    # `returned` is nil or [value]: what the frame that was stepped out of gave back.
    attr_reader :reason, :thread_id, :line, :returned, :exception

    def initialize(reason, frames: nil, line: nil, unwound: false, returned: nil, exception: nil)
      @reason = reason
      @thread_id = Host.thread_id
      @frames = frames ? { @thread_id => frames } : {}
      @line = line
      @unwound = unwound
      @returned = returned
      @exception = exception
      @stores = {}
      @resumed = false
    end

    def frames(thread = thread_id)
      @frames[thread] ||= Host.frames(thread)
    end

    # Takes the session's reference to a frame: {"thread" => id, "index" => index}.
    def frame(reference)
      frames(reference["thread"])[reference["index"]] || raise(Commands::Refused, "There is no such frame.")
    end

    def store(key)
      @stores.fetch(key) { @stores[key] = yield }
    end

    def unwound? = @unwound
    def resume = @resumed = true
    def resumed? = @resumed

    Commands.define("continue") { current.resume }
    Commands.define("threads") { Host.threads.map { |id, name| { id:, name: } } }
    Commands.define("pause") do
      Host.pause unless active?
      nil
    end
  end
end
