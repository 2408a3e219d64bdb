# frozen_string_literal: true

module Bindscope
  # Defines `debugger`, `binding.break`, `binding.irb` and their kin. Each is an empty method with a hook on it, because
  # the program's own hooks are off inside a hook and so see nothing of the stop. StopCall says what a call does.
  module StopCalls
    DEFINED = { Kernel => %i[debugger byebug], Kernel.singleton_class => %i[debugger byebug],
                Binding => %i[break b debugger irb pry] }.compare_by_identity.freeze
    # These exist only once their gem has loaded.
    OF_GEMS = { Kernel => %i[bb], Object => %i[pry] }.compare_by_identity.freeze
    GEM_FILE = %r{/(?:debug/(?:session|prelude)|pry/core_extensions)\.rb\z}n
    NAMES = [*DEFINED.values, *OF_GEMS.values].flatten.uniq.freeze

    # Holds the one body that all the names share.
    module Body
      def stop_here(*arguments, **options) = nil # rubocop:disable Lint/UnusedMethodArgument
    end
    BODY = Body.instance_method(:stop_here)

    @replaced = []

    class << self
      def define(owner, name, body = BODY)
        hidden = owner.private_method_defined?(name, false)
        Warnings.off { owner.define_method(name, body) }
        Originals.make_private(owner, name) if hidden
      end

      # The debug, irb, pry and byebug gems define the same names as they load. The end of a class body tells of that.
      # `method_added` would too, but it is the program's to define.
      def arm
        @hooks = [TracePoint.new(:return) { |event| StopCall.new(event).answer },
                  TracePoint.new(:end) { |event| reclaim(event.self) if DEFINED[event.self] || OF_GEMS[event.self] }]
        @hooks.first.enable(target: BODY)
        @hooks.last.enable
        [Kernel, Binding, Object].each { |owner| reclaim(owner) }
      end

      def disarm
        @hooks.each(&:disable)
        @replaced.each { |owner, name, method| define(owner, name, method) unless owner.frozen? }.clear
      end

      private

      def reclaim(owner)
        return if owner.frozen?

        DEFINED[owner]&.each { |name| replace(owner, name) { |path| !path.start_with?(AGENT_PATH) } }
        OF_GEMS[owner]&.each { |name| replace(owner, name) { |path| GEM_FILE.match?(path.b) } }
      end

      def replace(owner, name)
        return unless owner.method_defined?(name, false) || owner.private_method_defined?(name, false)

        method = owner.instance_method(name)
        return unless method.owner.equal?(owner) && yield(method.source_location&.first || "")

        @replaced << [owner, name, method]
        define(owner, name)
      end
    end

    DEFINED.each_pair { |owner, names| names.each { |name| define(owner, name) } }
    Kernel.__send__(:private, *DEFINED[Kernel])

    Agent.on_start { arm }
    Agent.on_disconnect { disarm }
  end
end
