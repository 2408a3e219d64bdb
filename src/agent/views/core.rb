# frozen_string_literal: true

module Bindscope
  module Views
    # Values that keep their state in C, where no instance variable shows it.
    class Opaque < View
      READERS = {
        "StringIO" => %w[string pos closed?], "StringScanner" => %w[string pos matched],
        "Thread::Queue" => %w[length num_waiting closed?], "Thread::Mutex" => %w[locked?],
        "Monitor" => %w[mon_locked?], "Fiber" => %w[alive?], "Dir" => %w[path], "File::Stat" => %w[ftype size mtime],
        "Process::Status" => %w[pid exitstatus termsig], "Random" => %w[seed], "Addrinfo" => %w[inspect_sockaddr],
        "ObjectSpace::WeakMap" => %w[keys values], "Enumerator" => []
      }.freeze
      OUT_OF_REACH = {
        "Thread::Queue" => "Ruby gives no way to read them without taking them out",
        "Enumerator" => "known only by running it; its inspect method names its source"
      }.freeze

      shows(*READERS.keys)

      def initialize(value)
        super
        @names = Builtin::MODULE.ancestors(Builtin::OBJECT.class(value)).map { |owner| Builtin::MODULE.name(owner) }
        @readings = READERS[@names.find { |name| READERS.key?(name) }].map { |name| [name, native(value, name.to_sym)] }
      end

      def preview(out)
        out.tag(class_name) do
          @readings.empty? ? "" : out.labelled(value, @readings) { |name, held| [name, out.show(held)] }
        end
      end

      def rows
        hidden = @names.filter_map { |name| OUT_OF_REACH[name] }.map { |reason| Child.note("items", reason) }
        @readings.map { |name, held| row(name, held) } + hidden
      end

      def internal?(_name) = false

      private

      def library_method?(name) = MethodLookup.builtin?(value, name.to_sym)
    end
  end
end
