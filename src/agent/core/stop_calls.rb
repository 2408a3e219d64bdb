# frozen_string_literal: true

module Bindscope
  # `debugger`, `binding.break`, `binding.irb` and their kin. Each is an empty method with a hook on it, because the
  # program's own hooks are off inside a hook and so see nothing of the stop.
  module StopCalls
    NAMES = { Kernel => %i[debugger byebug], Binding => %i[break b irb pry] }.freeze

    # Holds the one body that all the names share.
    module Body
      def stop_here(*, **) = nil
    end
    BODY = Body.instance_method(:stop_here)

    class << self
      def define(owner, name)
        verbose = $VERBOSE
        $VERBOSE = nil
        @defining = true
        owner.define_method(name, BODY)
      ensure
        @defining = false
        $VERBOSE = verbose
      end

      # The debug, irb and pry gems define the same names when they load.
      def reclaim(owner, name)
        define(owner, name) if Agent.connected? && !@defining && NAMES[owner]&.include?(name)
      end

      def arm
        @hook = TracePoint.new(:return) { Stop.enter("breakpoint", description: "Paused by the program") }
        @hook.enable(target: BODY)
      end

      def disarm = @hook.disable
    end

    NAMES.each do |owner, names|
      names.each { |name| define(owner, name) }
      owner.define_singleton_method(:method_added) { |name| StopCalls.reclaim(self, name) }
      owner.private_class_method(:method_added)
    end
    Kernel.__send__(:private, *NAMES[Kernel])

    Agent.on_start { arm }
    Agent.on_disconnect { disarm }
  end
end
