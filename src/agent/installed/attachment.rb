# frozen_string_literal: true

module Bindscope
  # Lets sessions come and go. A session needs the iseqs of files that were loaded while it was not there.
  module Attachment
    @scripts = []

    class << self
      # In a new process: asks whether a session is there, and waits until it has set its breakpoints.
      def join
        set_aside
        Channel.current.write("!process #{Process.pid}")
        World.try_converse { Channel.current.read.eql?("!attach") ? attach : await }
      end

      def attach
        return if Agent.connected?

        leave
        @scripts.each { |script| Scripts.add(script.iseq, evaluated: script.evaluated?) }
        recover_methods if @detached
        @detached = false
        @scripts = []
        Agent.start
      end

      def leave
        @hook&.disable
        Agent.disconnect
      end

      # Answers nil.
      def detach
        return unless Agent.connected?

        @detached = true
        set_aside
        nil
      end

      private

      def set_aside
        @scripts = Scripts.all if Agent.connected?
        Agent.disconnect
      end

      # Before the first session: notes files as they load.
      def await
        return if @detached || Channel.current.closed?

        @hook ||= TracePoint.new(:script_compiled) do |event|
          Scripts.add(event.instruction_sequence, evaluated: String === event.eval_script)
        end
        @hook.enable unless @hook.enabled?
      end

      # No hook watches between sessions, so of a file that was loaded then only the methods can be found.
      def recover_methods
        known = Scripts.all.flat_map { |script| Code.descendants(script.iseq) }.to_h { |iseq| [iseq, true] }
        methods = Module.instance_method(:instance_methods), Module.instance_method(:private_instance_methods)
        lookup = Module.instance_method(:instance_method)
        ObjectSpace.each_object(Module) do |owner|
          methods.flat_map { |list| list.bind_call(owner, false) }.each do |name|
            iseq = RubyVM::InstructionSequence.of(lookup.bind_call(owner, name))
            Scripts.add(iseq, evaluated: true) if iseq && !known[iseq]
          end
        end
      end
    end
  end
end
