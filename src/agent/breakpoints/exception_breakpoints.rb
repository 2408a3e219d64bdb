# frozen_string_literal: true

module Bindscope
  # Stops at a raise: at any, or at one that nothing will rescue.
  module ExceptionBreakpoints
    KEPT = 8

    @filters = {}
    @snapshots = []
    @shown = ObjectSpace::WeakMap.new

    class << self
      # By name, each as ExceptionPath#passes? takes it.
      def set(filters)
        @filters = filters
        @hook&.disable
        @snapshots.clear
        return if filters.empty?

        @hook = TracePoint.new(:raise) { |event| raised(event.raised_exception) }
        @hook.enable
      end

      private

      def raised(error)
        return if Stop.evaluating? || SignalException === error || Cancelled === error

        path = ExceptionPath.new(error, Host.frames(Host.thread_id))
        return exiting(error, path) if SystemExit === error

        show_raise(error, path)
        follow(error, path) if path.passes?(@filters["uncaught"]) && !@shown.key?(error)
      end

      def show_raise(error, path)
        return unless path.stops_at_raise?(@filters)

        show(error, "raised", frames: path.frames)
        @shown[error] = true if path.certainly_uncaught?
      end

      def follow(error, path)
        if path.certainly_uncaught? then show_uncaught(error, "uncaught", path.frames)
        elsif path.fails_test? then show_uncaught(error, "testFailure", path.frames)
        elsif path.may_escape? && !snapshot_of(error) then keep(RaiseSnapshot.new(error, path.frames))
        end
      end

      # Rake, Bundler and their like rescue everything, print it, and exit.
      def exiting(exit, path)
        show_late(exit.cause) unless exit.success? || path.user_index
      end

      def keep(snapshot)
        @snapshots.shift if @snapshots.push(snapshot).size > KEPT
        AtExit.once(:uncaught) { |error| show_late(error) }
      end

      def snapshot_of(error) = @snapshots.find { |snapshot| snapshot.error.equal?(error) }

      def show_late(error)
        show_uncaught(error, "uncaught", nil) if snapshot_of(error) && !@shown.key?(error)
      end

      def show_uncaught(error, kind, frames)
        @shown[error] = true
        snapshot = snapshot_of(error)
        return show(error, kind, frames:) unless snapshot

        snapshot.rewound { show(error, kind, frames: snapshot.frames, unwound: true) }
      end

      def show(error, kind, **stop)
        Stop.enter("exception", exception: error, raised: { kind:, **ExceptionReport.of(error) }, **stop)
      end
    end

    Agent.on_disconnect { set({}) }
    Commands.define("setExceptionBreakpoints") do |args|
      set(args["filters"])
      nil
    end
  end
end
