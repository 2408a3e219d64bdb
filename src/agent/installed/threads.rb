# frozen_string_literal: true

module Bindscope
  # The program's threads, by the numbers that the session knows them by.
  module Threads
    LIST = Thread.method(:list)
    WITHOUT_HELPERS = Ractor.make_shareable(proc { Threads.listed })
    START = Thread.method(:start)
    # After `require "debug"`, that gem's hooks wait for this thread at each `eval` and each new thread.
    DEBUG_GEM = "DEBUGGER__::SESSION@server"
    DESCRIPTION = Thread.instance_method(:to_s)

    class << self
      def prepare = Wrappers.shareable(LIST)

      def reset
        @ids = ObjectSpace::WeakMap.new
        @ids[Thread.main] = @last_id = 1
        @own = {}.compare_by_identity
      end

      def listed = Wrappers.main_ractor? ? LIST.call.reject { |thread| @own.key?(thread) } : LIST.call
      def all = LIST.call.reject { |thread| helper?(thread) }
      def helper?(thread) = @own.key?(thread) || DEBUG_GEM.eql?(thread.name)
      def id_of(thread) = @own[thread] || @ids[thread] || number_new_threads(thread)
      def find(id) = all.select { |thread| id_of(thread).equal?(id) }.first
      def named = all.map { |thread| [id_of(thread), name_of(thread)] }

      # Starts a thread that works for the calling one, under its number, and yields it. Thread.list leaves it out.
      def with_helper(work)
        id = id_of(Thread.current)
        list = rubys_own_list
        Wrappers.redefine(Thread.singleton_class, :list, WITHOUT_HELPERS) if list
        helper = START.call do
          @own[Thread.current] = id
          work.call
        end
        @own[helper] = id
        yield helper
      ensure
        Quiet.blocking { helper&.kill&.join }
        @own.delete(helper)
        Wrappers.redefine(Thread.singleton_class, :list, list) if list
      end

      private

      # One that the program has stubbed or undefined stays as it is.
      def rubys_own_list
        list = OwnMethod.of(Thread.singleton_class, :list)
        list unless list&.source_location
      end

      # In the order in which they were started.
      def number_new_threads(wanted) = [*all, wanted].map { |thread| @ids[thread] ||= (@last_id += 1) }.last

      def name_of(thread)
        return thread.name || "main" if thread.equal?(Thread.main)

        origin = DESCRIPTION.bind_call(thread).b[%r{([^/\s]+:\d+) \w+>\z}n, 1]
        thread.name || "Thread #{id_of(thread)}#{" (#{origin})" if origin}"
      end
    end

    reset
  end
end
