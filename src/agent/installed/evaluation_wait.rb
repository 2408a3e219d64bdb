# frozen_string_literal: true

module Bindscope
  # Judges whether an evaluation waits for a held thread. Ruby does not say what a thread waits for, so this goes by
  # the C method that it is in, by how long it has been there, and by whether a held thread has been sent something.
  class EvaluationWait
    KINDS = {
      thread: %w[pop push join value lock synchronize enter wait_for_cond stop require require_relative],
      process: %w[system ` wait wait2 waitpid waitpid2 close],
      sleep: %w[sleep pass]
    }.flat_map { |kind, names| names.map { |name| [name, kind] } }.to_h.freeze
    # Of several threads that an evaluation has started, the one that may best get on by itself decides.
    MOST_INDEPENDENT_FIRST = %i[process own_thread input thread].freeze
    RECEIVING = %i[select accept wait_readable wait read readpartial sysread gets readline recv recvfrom].freeze
    ON_A_CONDITION = %w[Thread::Mutex#sleep Thread::ConditionVariable#wait].freeze

    # The seconds for which each kind of wait is left alone.
    PATIENCE = { thread: 0.03, asked: 0.03, input: 1, polling: 2, own_thread: 3 }.freeze
    WAKES_OF_A_POLL = 3

    def initialize(evaluator)
      @evaluator = evaluator
      @began = Stopwatch.real
    end

    # Call it every few milliseconds.
    def for_held_thread?
      kind = refine(kind_of_wait)
      now = Stopwatch.real
      @kind, @since, @wakes = kind, now, 0 unless kind.equal?(@kind) # rubocop:disable Style/ParallelAssignment
      @wakes += 1 unless World.free_events == @events
      @events = World.free_events
      patience = PATIENCE[kind.equal?(:sleep) && @wakes > WAKES_OF_A_POLL ? :polling : kind]
      patience && now - @since >= patience * Stopwatch::SECOND
    end

    private

    def kind_of_wait
      kind = kind_of(@evaluator)
      return kind unless kind.equal?(:thread)

      own = Threads.all.select { |thread| World.free?(thread) && !Timeouts.timer?(thread) }.map { kind_of(_1) }
      kinds = own.map { |other| other.equal?(:sleep) || other.equal?(:running) ? :own_thread : other }
      MOST_INDEPENDENT_FIRST.find { |candidate| kinds.include?(candidate) } || kind
    end

    # What comes from outside may yet depend on the program: a browser or curl that calls its server.
    def refine(kind)
      return kind unless %i[process input own_thread].include?(kind)

      asked = World.parked.select { |parked| RECEIVING.include?(parked.after) }
      return :asked if asked.any? { |parked| parked.since > @began }

      kind.equal?(:process) && !asked.empty? ? :input : kind
    end

    def kind_of(thread)
      return :process if Process::Waiter === thread

      top = thread.backtrace_locations(0, 1)&.first
      return "pass".eql?(top&.base_label) ? :sleep : :running unless thread.stop?
      return :thread if ON_A_CONDITION.include?(top&.label)

      kind_by_receiver(thread) || KINDS.fetch(top&.base_label, :input)
    end

    # A condition variable waits in its Mutex's `sleep`. Before Ruby 3.4 the label does not name the class.
    def kind_by_receiver(thread)
      receiver = Layout.known? && Native.without_gc { innermost_receiver(thread) }
      return :thread if Mutex === receiver

      :process if IO === receiver && !receiver.closed? && receiver.pid
    end

    def innermost_receiver(thread)
      frame = Layout.control_frames(Layout.context_of(thread)).first
      Native.object(frame.receiver) if frame && thread.stop?
    end
  end
end
