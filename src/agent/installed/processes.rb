# frozen_string_literal: true

module Bindscope
  # Follows the program into the copies that it makes of itself. Children follows it into the commands that it starts.
  module Processes
    class << self
      def follow
        return unless Channel.current

        Wrappers.wrap(:_fork, Process.singleton_class) { |call| fork_through(call) }
        Wrappers.wrap(:daemon, Process.singleton_class) { |call| daemonize(call) }
        Children.follow
        Threads.prepare
      end

      # What an evaluation starts is left alone.
      def following? = !Channel.current.closed? && !Stop.active?

      private

      # The parent connects for the child, so that the engine knows of the child even if the parent exits at once.
      def fork_through(call)
        channel = Quiet.run { child_channel }
        pid = call.proceed
        Quiet.run { become_child(channel) } if pid.zero?
        pid
      ensure
        channel&.close unless pid&.zero?
      end

      def child_channel
        Channel.connect(Handover.address) if following?
      rescue SystemCallError
        nil
      end

      # It joins the session as any new process does, but knows the files that are loaded.
      def become_child(channel)
        Channel.current.close
        Channel.current = channel if channel
        forget_other_threads
        channel ? Attachment.join : Attachment.leave
      end

      def daemonize(call)
        result = call.proceed
        Quiet.run do
          forget_other_threads
          Channel.current.write("!process #{Process.pid}")
          Channel.current.report_running
        end
        result
      end

      # Only the calling thread lives on, and it is now the main one.
      def forget_other_threads
        Threads.reset
        World.reset
      end
    end
  end
end
