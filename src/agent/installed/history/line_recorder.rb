# frozen_string_literal: true

module Bindscope
  # Aims the C library's hooks at each file in which a step may stop. Other code runs at full speed, and has no
  # positions.
  module LineRecorder
    # A hook keeps its code alive, so an `eval` in a loop must not get one each time.
    MOST_HOOKS = 50_000

    class << self
      # Answers nil, or why lines cannot be recorded.
      def start(args)
        obstacle = RecorderLibrary.load(args["library"]) || ruby_obstacle || start_library(args)
        return obstacle if obstacle

        @hooks = []
        @files = {}
        @recorded = {}.compare_by_identity
        add_hook(0).enable
        watch_for_ractors
        record_wanted
        nil
      end

      def finish
        RecorderLibrary.call(:finish)
        HookListGuard.keep
        @hooks.each(&:disable)
        @hooks = nil
      end

      def script_added(script) = @hooks && wanted?(script.path) && record(script)

      # Tells whether the stop is at a position, and not between two.
      def entered(stop)
        iseq = CurrentEvent.kind.equal?(:line) && stop.frames.first&.iseq
        Scripts.of(Code.path(iseq)).each { |script| record(script) } if iseq
        RecorderLibrary.call(:stop, Layout.context_of(Thread.current), file = current_file)
        file.positive?
      end

      def left
        record_wanted
        RecorderLibrary.call(:resume)
      end

      def position = RecorderLibrary.call(:position, current_file)
      def records?(path) = @files.key?(path.b)

      # The number of the file whose line event this thread is in, or 0.
      def current_file = (CurrentEvent.kind.equal?(:line) && @files[CurrentEvent::ANY_HOOK.path.b]) || 0

      private

      def wanted?(path) = Stepping.stops_in?(path)
      def record_wanted = Scripts.all.each { |script| script_added(script) }

      def ruby_obstacle
        return "Bindscope does not know how this Ruby lays out its memory" unless Layout.known?

        "this Ruby shares native threads among its own" if RUBY_DESCRIPTION.include?("+MN")
      end

      def start_library(args)
        @errands ||= Native.callback(2) do |errand, channel|
          Replay.errand(errand, channel)
          0
        end
        settings = [frame_size, args["lineCapacity"], args["journalCapacity"], @errands.to_i].pack("J*")
        address = "#{args['address']}\0"
        RecorderLibrary.text(RecorderLibrary.call(:start, Native.address_of(settings), Native.address_of(address)))
      end

      def frame_size
        addresses = Layout.control_frames(Layout.context_of(Thread.current)).map(&:address)
        (1...addresses.length).map { |index| addresses[index] - addresses[index - 1] }.min
      end

      def add_hook(file)
        Native.without_moving { RecorderLibrary.call(:add_hook, Native.value_of(@hooks), file) }
        @hooks.last
      end

      def record(script)
        return if @recorded[script.iseq] || (script.kind.equal?(:expression) && @hooks.length > MOST_HOOKS)

        @recorded[script.iseq] = true
        file = (@files[script.path.b] ||= announce(script))
        @files[script.iseq.path.b] = file
        add_hook(file).enable(target: script.iseq)
      rescue ArgumentError
        # It has no lines.
        nil
      end

      def announce(script)
        id = @files.length + 1
        last_line = script.text&.lines&.length if script.evaluated? && script.whole_file?
        path = script.path
        Agent.notify("recordedFile", { id:, path:, library: !UserCode.path?(path), lastLine: last_line })
        id
      end

      # The library counts on one thread running Ruby at a time.
      def watch_for_ractors
        @hooks << TracePoint.new(:call) do
          Agent.notify("recordingFailed", { reason: "The program has started a Ractor, which cannot be recorded." })
          History.finish
        end
        @hooks.last.enable(target: Ractor.method(:new))
      end
    end

    Scripts.on_add { |script| script_added(script) }
  end
end
