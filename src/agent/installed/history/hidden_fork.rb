# frozen_string_literal: true

module Bindscope
  # Forks a process that is no child of the program's, and runs none of the program's fork hooks.
  module HiddenFork
    FORK = (Process.method(:_fork) if Process.respond_to?(:fork))
    CLONE_CALLS = { "x86_64-linux" => 56, "aarch64-linux" => 220 }.freeze
    NO_HANG = 1
    ANY_CHILD = 0x40000000
    SIGKILL = 9
    POLL_MICROSECONDS = 200
    MOST_POLLS = 50_000
    SIGCHLD = Signal.list["CHLD"]
    # More than a struct sigaction or a siginfo_t takes.
    STRUCT_BYTES = 256
    # WEXITED | WNOHANG | WNOWAIT
    PEEK = RUBY_PLATFORM.include?("linux") ? 0x1000005 : 0x25

    # A bare clone is unseen even by a thread that waits for any child. Before 3.3 it could not fork again.
    CLONE_CALL = (CLONE_CALLS[RUBY_PLATFORM[/\A\w+-linux/]] if RUBY_VERSION >= "3.3")

    class << self
      def possible? = Method === FORK

      # Runs `prepare` in a go-between while this thread waits, and then the block in a fork of that. No garbage is
      # collected in either, since a finalizer may delete the program's files.
      def detach(prepare, &block)
        Native.without_gc do
          next follow(Libc.call(:syscall, CLONE_CALL, 0, 0, 0, 0, 0), prepare, &block) if CLONE_CALL

          without_child_signal { follow(FORK.call, prepare, &block) }
        end
      rescue SystemCallError
        false
      end

      def child(&)
        pid = FORK.call
        ending(&) if pid.zero?
        pid
      end

      private

      def follow(pid, prepare, &) = pid.zero? ? go_between(prepare, &) : pid.positive? && await(pid)

      # By default the signal is discarded. It is sent again if a child of the program's has ended meanwhile.
      def without_child_signal
        before = ended_child
        Libc.call(:sigaction, SIGCHLD, blank, handler = blank)
        yield
      ensure
        Libc.call(:sigaction, SIGCHLD, handler, 0)
        Libc.call(:kill, Libc.call(:getpid), SIGCHLD) unless [before, blank].include?(ended_child)
      end

      def ended_child = blank.tap { |info| Libc.call(:waitid, 0, 0, info, PEEK) }
      def blank = "\0".b * STRUCT_BYTES

      def ending
        yield
        Libc.call(:_exit, 0)
      ensure
        Libc.call(:_exit, 1)
      end

      def go_between(prepare, &block)
        ending do
          Libc.call(:rb_thread_atfork) if CLONE_CALL
          Libc.call(:setsid)
          prepared = prepare.call
          child { block.call(prepared) }
        end
      end

      # A lock that another thread held at the clone would hold up the go-between for ever.
      def await(pid)
        status = [1].pack("i")
        flags = CLONE_CALL ? ANY_CHILD : 0
        MOST_POLLS.times do
          return status.unpack1("i").zero? unless Libc.call(:waitpid, pid, status, flags | NO_HANG).zero?

          Libc.call(:usleep, POLL_MICROSECONDS)
        end
        Libc.call(:kill, pid, SIGKILL)
        Libc.call(:waitpid, pid, status, flags)
        false
      end
    end
  end
end
