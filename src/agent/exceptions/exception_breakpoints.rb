# frozen_string_literal: true

module Bindscope
  # Stops at a raise: at any, or at one that will end the program, fail a test or fail a request.
  module ExceptionBreakpoints
    KEPT = 16

    @filters = {}
    @snapshots = []
    @shown = ObjectSpace::WeakMap.new
    @hook = RaiseHook.new { |event| raised(event.raised_exception) }

    class << self
      # By name, each as ExceptionFilter.passes? takes it.
      def set(filters)
        @filters = filters
        @at_raises = filters["raised"] || filters["raisedInLibraries"]
        @snapshots.clear
        filters.empty? ? @hook.disable : @hook.enable
        TestFailures.watch(&(method(:reached_runner) if filters["uncaught"]))
        ServerErrors.watch { |error, snapshot| show_failure(error, "serverError", snapshot) }
        FatalError.watch { |error| show_at_exit(error) } if filters["uncaught"]
      end

      private

      def raised(error)
        return if Stop.evaluating?
        return exiting(error) unless ExceptionFilter.error?(error)

        FatalError.expected(false)
        path = ExceptionPath.new(error, EventStack.current)
        show_raise(error, path) if @at_raises && path.stops_at_raise?(@filters) && !path.agents_own?
        follow(error, path) unless path.settled? || path.agents_own? || @shown.key?(error)
      end

      def show_raise(error, path)
        show(error, "raised")
        @shown[error] = true if path.certainly_uncaught?
      end

      def follow(error, path)
        snapshot = origin_of(error, path)
        kind = certain_failure(error, path, snapshot)
        return show_failure(error, kind, snapshot) if kind
        return unless wanted?("uncaught", error) || wanted?("serverError", error)

        judge = wanted?("serverError", error) && ServerErrors.judge_of(path, snapshot)
        return unless snapshot || judge || path.may_escape?

        snapshot = keep(snapshot || RaiseSnapshot.new(error)).follow(path)
        ServerErrors.await(path, snapshot, judge) if judge
      end

      def certain_failure(error, path, snapshot)
        if path.certainly_uncaught? then "uncaught" if wanted?("uncaught", error)
        elsif fails_test?(error, path, snapshot) then "testFailure" if wanted?("uncaught", error)
        elsif wanted?("serverError", error) && ServerErrors.certain?(path, snapshot) then "serverError"
        end
      end

      def fails_test?(error, path, snapshot)
        path.catcher&.test_runner? && (path.user_index || snapshot&.user?) && path.certain? &&
          TestFailures.failure?(error, path.stack.frame(path.last).receiver)
      end

      def wanted?(filter, error) = ExceptionFilter.passes?(@filters[filter], error)

      # The snapshot of its first raise or, if a library has wrapped an error of the user's code in it, of that error's.
      def origin_of(error, path)
        own = snapshot_of(error) || overflow_of(error, path.stack)
        wrapped = handled_cause(error, path.stack) unless own&.user?
        return own unless wrapped&.left_by?(path)

        @snapshots.delete(own)
        wrapped.tap { wrapped.stand_for(error) }
      end

      def snapshot_of(error) = @snapshots.find { |snapshot| snapshot.of?(error) }

      # Ruby has no event for a stack overflow, so this is it being raised again.
      def overflow_of(error, stack)
        snapshot = SystemStackError === error && RaiseSnapshot.from_backtrace(error)
        snapshot if snapshot && snapshot.frames.length > stack.length
      end

      def handled_cause(error, stack)
        cause = Builtin::EXCEPTION.cause(error)
        snapshot = cause && snapshot_of(cause)
        snapshot if snapshot&.in_librarys_hands?(stack)
      end

      def keep(snapshot)
        @snapshots.shift if !@snapshots.include?(snapshot) && @snapshots.push(snapshot).length > KEPT
        snapshot
      end

      # Rake, Bundler and their like rescue everything, print it, and exit.
      def exiting(exit)
        FatalError.expected(true)
        return unless SystemExit === exit && !exit.success?

        cause = Builtin::EXCEPTION.cause(exit)
        return unless cause && wanted?("uncaught", cause)

        snapshot = SystemStackError === cause ? overflow_of(cause, EventStack.current) : nil
        snapshot ||= handled_cause(exit, EventStack.current)
        show_failure(cause, "uncaught", snapshot) if snapshot
      end

      def reached_runner(error)
        return if @shown.key?(error) || !ExceptionFilter.error?(error) || !wanted?("uncaught", error)

        snapshot = snapshot_of(error) || overflow_of(error, EventStack.current)
        show_failure(error, "testFailure", snapshot) if snapshot&.user?
      end

      def show_at_exit(error)
        return if @shown.key?(error) || !ExceptionFilter.error?(error) || !wanted?("uncaught", error)

        snapshot = snapshot_of(error) || RaiseSnapshot.from_backtrace(error)
        show_snapshot(error, "uncaught", snapshot) if snapshot
      end

      def show_failure(error, kind, snapshot)
        return if @shown.key?(error)

        @shown[error] = true
        return show(error, kind) unless snapshot

        snapshot.take(EventStack.current)
        show_snapshot(error, kind, snapshot)
      end

      def show_snapshot(error, kind, snapshot)
        @snapshots.delete(snapshot)
        snapshot.rewound { show(error, kind, frames: snapshot.frames, unwound: true) }
      end

      def show(error, kind, **stop)
        Stop.enter("exception", exception: error, raised: { kind:, **ExceptionReport.of(error) }, **stop)
        FatalError.expected(true) if kind == "uncaught"
      end
    end

    Agent.on_disconnect { set({}) }
    Commands.define("setExceptionBreakpoints") do |args|
      set(args["filters"])
      nil
    end
  end
end
