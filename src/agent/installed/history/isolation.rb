# frozen_string_literal: true

module Bindscope
  # Cuts a stop's checkpoint off from what it shares with the live program.
  module Isolation
    READ_ONLY = 0
    READ_WRITE = 2
    GET_FLAGS = 1
    SHARED_MAPPING = /^(\h+)-(\h+) r..s /n
    # Linux's PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, and MREMAP_MAYMOVE | MREMAP_FIXED.
    READABLE_WRITABLE = 3
    PRIVATE_MEMORY = 0x22
    MOVE_TO = 3
    CHILDREN = Dir.method(:children)
    READ = IO.method(:binread)
    OPEN = IO.method(:sysopen)

    class << self
      def cut_off
        copy_mappings if RUBY_PLATFORM.include?("linux")
        replace_descriptors
      end

      private

      # They stay taken, but lead to a folder, which can be neither read nor written.
      def replace_descriptors
        open = CHILDREN.call("/dev/fd").map(&:to_i).reject { |number| Libc.call(:fcntl, number, GET_FLAGS).negative? }
        folder = Libc.call(:open, "/\0", READ_ONLY)
        null = Libc.call(:open, "/dev/null\0", READ_WRITE)
        open.each do |number|
          Libc.call(:dup2, number > 2 ? folder : null, number) if Libc.call(:rb_reserved_fd_p, number).zero?
        end
      end

      # SQLite maps its index shared, so even a query in the past would write to the live program's.
      def copy_mappings
        memory = IO.for_fd(OPEN.call("/proc/self/mem"))
        READ.call("/proc/self/maps").scan(SHARED_MAPPING) do |first, last|
          copy_mapping(memory, first.hex, last.hex - first.hex)
        end
        memory.close
      end

      def copy_mapping(memory, start, length)
        copy = Libc.call(:mmap, 0, length, READABLE_WRITABLE, PRIVATE_MEMORY, -1, 0)
        Libc.call(:pread, memory.fileno, copy, length, start)
        Libc.call(:mremap, copy, length, length, MOVE_TO, start)
      end
    end
  end
end
