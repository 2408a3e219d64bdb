# frozen_string_literal: true

module Bindscope
  # Puma's master kills a worker that has not checked in for a while by the wall clock, which goes on through a stop.
  # So each worker's last check-in moves on by the time that was lost.
  module PumaWorkers
    @lost = ObjectSpace::WeakMap.new

    class << self
      def pause
        code = !Library.hooked?(:puma) && Library.code_of(Library.find(:Puma, :Cluster, :WorkerHandle), :ping_timeout)
        return unless code

        @lost_at_first = Clock::Strict.lost
        Library.hook(:puma, :call, code) { |event| excuse(event.self) }
      end

      private

      def excuse(worker)
        lost = Clock::Strict.lost
        seconds = (lost - (@lost[worker] || @lost_at_first)).fdiv(Stopwatch::SECOND)
        @lost[worker] = lost
        last = worker.instance_variable_get(:@last_checkin)
        worker.instance_variable_set(:@last_checkin, [last + seconds, Time.now].min) if Time === last
      end
    end

    Clock.on_pause { pause }
  end
end
