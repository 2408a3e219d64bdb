# frozen_string_literal: true

module Bindscope
  # Knows whether a thread is still in the line event where it stopped.
  #
  # For one event Ruby runs the hooks on all code, then the aimed ones, and in each list the newest first. So a hook
  # that is added to the running list is missed by this event, and is the first to see the next.
  module LineEvent
    Mark = Struct.new(:hook, :aimed)

    @marks = {}.compare_by_identity

    class << self
      def lingering? = @marks.key?(Thread.current)

      # True when even hooks that were aimed during the stop may yet run for its event.
      def before_aimed_hooks? = @marks[Thread.current]&.aimed == false

      # Call it last in a hook that stopped, with that hook's aim.
      def linger(**aim)
        return unless Agent.connected?

        thread = Thread.current
        clear(thread)
        hook = TracePoint.new(:line) { clear(thread) if Thread.current.equal?(thread) || !thread.alive? }
        @marks[thread] = Mark.new(hook, !aim.empty?)
        hook.enable(**aim)
      end

      # For a stop that showed `line` just before its event, which Ruby may or may not go on to report.
      def linger_into(line)
        return unless Agent.connected?

        thread = Thread.current
        clear(thread)
        hook = TracePoint.new(:line) do |event|
          next unless Thread.current.equal?(thread)

          event.lineno.equal?(line) ? linger : clear(thread)
        end
        @marks[thread] = Mark.new(hook, false)
        hook.enable
      end

      def clear(thread) = @marks.delete(thread)&.hook&.disable
      def clear_all = @marks.dup.each_key { |thread| clear(thread) }
    end

    Stop.on_enter { clear(Thread.current) }
    Agent.on_disconnect { clear_all }
  end
end
