# frozen_string_literal: true

module Bindscope
  # Lets the program's threads run for the rest of an evaluation that waits for one of them, and tells the user.
  class Release
    EXPLANATION = "The evaluation waits for a held thread, so the program's other threads run until it ends."
    # A thread that reaches a breakpoint waits there to stop later, but it may be the one that is waited for. These
    # are the seconds until it goes on: if it came there while released, and if it was there before.
    PATIENCE_AT_BREAKPOINTS = 0.3
    PATIENCE_AT_EARLIER_BREAKPOINTS = 3

    @told = {}

    class << self
      # The calling thread has passed a stop.
      def passed
        frame = Frames.of_this_thread.find(&:iseq)
        place = frame && "#{SafeText.line(File.basename(frame.path))}:#{frame.line}"
        return if @told[place]

        @told[place] = true
        Notice.tell("Another thread went past #{place} without stopping, because the evaluation was waiting.")
      end

      def forget = @told.clear
    end

    # Call it every few milliseconds, from another thread, with the EvaluationWait.
    def consider(wait)
      return consider_breakpoints if @began

      start if Threads.all.any? { |thread| !World.free?(thread) } && wait.for_held_thread?
    end

    # Call it once the threads are held again.
    def finish
      return unless @began

      Release.forget
      Agent.notify("threadsRan", { moved: refresh_stacks(Stop.current) })
    end

    private

    # Of the other threads whose stacks have been shown, answers with those that have moved.
    def refresh_stacks(stop)
      shown = stop.store(:stacks) { {} }
      (shown.keys - [stop.thread_id]).select do |id|
        now = Threads.find(id)&.then { |thread| World.frames_of(thread) } || []
        next false if same_stack?(now, stop.frames(id))

        stop.frames(id).replace(now)
        shown.delete(id)
      end
    end

    def same_stack?(now, before)
      Layout.known? && now.length == before.length &&
        now.zip(before).all? { |frame, old| frame.line == old.line && frame.same_call?(old) }
    end

    def start
      @began = Stopwatch.real
      Notice.tell(EXPLANATION)
      Clock.seen_by_program
      Descriptors.restore
      # The main thread may come to its end, which would be the end of the stop.
      AtExit.once(:release) { Quiet.run { World.wait_for_end_of_stop } }
      World.release
    end

    def consider_breakpoints
      now = Stopwatch.real
      World.parked.select(&:stopping).each do |parked|
        earlier = parked.since < @began
        patience = earlier ? PATIENCE_AT_EARLIER_BREAKPOINTS : PATIENCE_AT_BREAKPOINTS
        next if now - [parked.since, @began].max < patience * Stopwatch::SECOND

        World.pass_stops(earlier ? 0 : @began)
      end
    end
  end
end
