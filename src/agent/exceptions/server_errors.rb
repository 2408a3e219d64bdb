# frozen_string_literal: true

module Bindscope
  # Knows when an exception becomes a 5xx. Frameworks decide that in many ways, so it goes by the status that the
  # nearest Rack app or middleware then returns.
  module ServerErrors
    Awaited = Struct.new(:error, :snapshot, :height, :iseq)

    # Whatever their clauses take is answered with a 500.
    SERVERS = %r{
      /puma/(?:request|response|server)\.rb\z | /webrick/httpserver\.rb\z | /thin/connection\.rb\z |
      /(?:unicorn|pitchfork)/http_server\.rb\z | /protocol/rack/adapter/\w+\.rb\z
    }xn
    # From a Rails action to the router is about thirty.
    FARTHEST_RACK_FRAME = 100

    @hooks = {}.compare_by_identity
    @awaited = {}.compare_by_identity

    class << self
      # The block is told of an error, and its snapshot, once it has been answered with a 5xx.
      def watch(&answered)
        @hooks.each_value(&:disable).clear
        @awaited.clear
        @answered = answered
      end

      # Whether it leaves the app for the server.
      def certain?(path, snapshot)
        path.catcher && SERVERS.match?(path.catcher.iseq.path.b) && path.certain? &&
          (snapshot&.user? || path.user_index || Spot.index(path.stack, 0, path.last, &:rack?))
      end

      # The index of the Rack frame whose answer will tell, if its catcher may answer a request with it.
      def judge_of(path, snapshot)
        return unless path.catcher && (defined?(::Rack) || defined?(::Puma)) && may_answer?(path, snapshot)

        Spot.index(path.stack, path.last, [path.last + FARTHEST_RACK_FRAME, path.stack.length - 1].min, &:rack?)
      end

      def await(path, snapshot, index)
        iseq = Spot.at(path.stack, index).iseq
        snapshot.take(path.stack, index)
        @awaited.delete_if { |fiber, _| !fiber.alive? }
        @awaited[Fiber.current] = Awaited.new(path.error, snapshot, path.stack.length - index, iseq)
        # It stays on, because each new hook makes a JIT throw its code away.
        @hooks[iseq] ||= hook_on(iseq)
      end

      private

      def may_answer?(path, snapshot)
        return true if path.catcher.rack? || path.clause.answers_server_error

        snapshot || (path.user_index && !path.catcher.user)
      end

      def hook_on(iseq)
        hook = TracePoint.new(Code.block?(iseq) ? :b_return : :return) do |event|
          returned(event.return_value) unless @awaited.empty? || Stop.evaluating?
        end
        hook.enable(target: iseq)
        hook
      end

      def returned(response)
        awaited = @awaited[Fiber.current]
        return unless awaited

        stack = EventStack.current
        return if stack.length > awaited.height

        @awaited.delete(Fiber.current)
        status = Builtin::ARRAY.slice(response, 0) if Array === response
        return unless Integer === status && status >= 500 && Spot.at(stack, 0)&.iseq.equal?(awaited.iseq)

        @answered.call(awaited.error, awaited.snapshot)
      end
    end
  end
end
