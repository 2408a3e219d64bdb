# frozen_string_literal: true

module Bindscope
  # One process's socket to Bindscope. A line that starts with "!" is for the engine, which lists them in
  # process-link.ts. The rest are the session's.
  class Channel
    AF_UNIX = 1
    SOCK_STREAM = 1
    F_DUPFD = 0
    # Far from the descriptors that the program will be given, and below the lowest usual limit.
    FIRST_DESCRIPTOR = 200
    CHUNK = 65_536
    SELECT = IO.method(:select)

    class << self
      attr_accessor :current

      # Through libc, because the socket library would stay loaded.
      def connect(path)
        descriptor = Native.function("socket", 3, returns: :int).call(AF_UNIX, SOCK_STREAM, 0)
        raise Native.last_error if descriptor.negative?

        first = IO.for_fd(descriptor, "r+b")
        address = socket_address(path)
        connect = Native.function("connect", 3, returns: :int)
        raise Native.last_error if connect.call(descriptor, Native.address_of(address), address.bytesize).negative?

        new(IO.for_fd(first.fcntl(F_DUPFD, FIRST_DESCRIPTOR), "r+b"))
      ensure
        first&.close
      end

      private

      def socket_address(path)
        RUBY_PLATFORM.match?(/darwin|bsd/) ? [106, AF_UNIX, path].pack("CCa104") : [AF_UNIX, path].pack("Sa108")
      end
    end

    def initialize(io)
      @io = io
      @io.close_on_exec = true
      @io.sync = true
      @partial = String.new
      @inbox = []
      @outbox = []
      @writing = Mutex.new
      @received = 0
    end

    def closed? = @io.closed?

    # True when nobody is left to hear an answer.
    def abandoned? = closed? || @inbox.any? { |line| line.eql?("!detach") }

    def close
      @given_up = true
      @io.close
    rescue IOError, SystemCallError
      nil
    end

    # How many lines have been dealt with. The engine sends a signal while it has sent more.
    def handled = @received - @inbox.length

    def report_running = write(Kernel.format("!running %d", handled))

    # A signal handler may not wait for a Mutex, so whoever holds it writes for everyone.
    def write(line)
      @outbox << "#{line}\n"
      Quiet.uninterrupted { flush while !@outbox.empty? && @writing.try_lock }
    end

    # The next line, or nil once the other end has gone.
    def read
      Quiet.wait { await_input } && receive while @inbox.empty? && !closed?
      @inbox.shift
    end

    # The next line, if one has arrived.
    def poll
      receive if @inbox.empty?
      @inbox.shift
    end

    # `others` end the wait too.
    def await_input(seconds = nil, others = [])
      SELECT.call([@io, *others], nil, nil, seconds)
    rescue IOError, SystemCallError => e
      fail_with(e)
      true
    end

    # Takes in what has arrived, and tells whether it asked to cancel the evaluation.
    def receive
      bytes = @io.read_nonblock(CHUNK, exception: false)
      close unless bytes
      String === bytes && take(bytes)
    rescue IOError, SystemCallError => e
      fail_with(e)
    end

    private

    # Any other error means that Bindscope has gone. Answers nil.
    def fail_with(error)
      closed_by_program = !@given_up && (IOError === error || Errno::EBADF === error)
      close
      LostChannel.report if closed_by_program
      nil
    end

    def take(bytes)
      @partial << bytes
      return false unless bytes.include?("\n")

      *lines, @partial = @partial.split("\n", -1)
      @received += lines.length
      cancelled = lines.reject! { |line| line.eql?("!cancel") }
      @inbox.concat(lines.reject { |line| Relatives.hear(line) })
      cancelled ? true : false
    end

    def flush
      Quiet.blocking { @io.write(@outbox.shift) } until @outbox.empty?
    rescue IOError, SystemCallError => e
      @outbox.clear
      fail_with(e)
    ensure
      @writing.unlock
    end
  end
end
