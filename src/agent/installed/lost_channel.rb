# frozen_string_literal: true

module Bindscope
  # A program that closes every file descriptor, as a daemon may, closes the agent's too. A new connection says so.
  module LostChannel
    def self.report
      text = "Process #{Process.pid} has closed the file descriptor by which it was debugged. It runs on, and no " \
             "breakpoint stops it."
      channel = Channel.connect(Handover.address)
      channel.write("!process #{Process.pid}\n#{Notice.message(text)}")
    rescue SystemCallError
      nil
    ensure
      channel&.close
    end
  end
end
