# frozen_string_literal: true

module Bindscope
  # Spring would run the command in a server that was started without the agent, or start one that outlasts the run.
  module SpringBypass
    SWITCH = { "DISABLE_SPRING" => "1" }.freeze
    EXPLANATION = "Spring is turned off for this run, so that the command runs where it can be debugged."

    class << self
      def script_added(script)
        if script.path.end_with?("/spring/binstub.rb")
          turn_off
        elsif script.path.end_with?("/spring/client/run.rb")
          watch_client(script.iseq)
        end
      end

      private

      def turn_off
        return unless ["", "0"].include?(ENV.fetch("DISABLE_SPRING", "")) && File.basename($PROGRAM_NAME) != "spring"

        ENV.update(SWITCH)
        Notice.tell(EXPLANATION)
      end

      # `spring rspec` ignores the switch, so the command takes the place of Spring's client.
      def watch_client(iseq)
        call = Code.descendants(iseq).find { |code| code.label == "call" }
        TracePoint.new(:call) { |event| run_directly(*event.self.args) }.enable(target: call) if call
      end

      # Spring calls `rails runner` "rails_runner".
      def run_directly(command, *arguments)
        name, *words = command.start_with?("rails_") ? command.split("_", 2) : command
        binstub = ::Spring.application_root_path.join("bin", name).to_s
        launcher = File.file?(binstub) ? [RbConfig.ruby, binstub] : ["bundle", "exec", name]
        Notice.tell(EXPLANATION)
        Process.exec(*Handover.pass_on([SWITCH, *launcher, *words, *arguments], {}))
      end
    end

    Scripts.on_add { |script| script_added(script) }
  end
end
