# frozen_string_literal: true

module Bindscope
  # ActionView begins a template's first line with `title = local_assigns[:title]` for each local, and Ruby has no event
  # between those and the user's code. So whatever looks at the frame in that line's event makes the assignments first.
  class TemplateLocals
    # A local's operand counts down from the end of the local table, past three words of the VM's.
    FIRST_OPERAND = 3
    LOCAL_TABLE = 10
    ASSIGNMENT = %w[getlocal_WC_0 putobject opt_aref setlocal_WC_0].map(&:to_sym).freeze

    class << self
      # Nil for a line that has no such assignments.
      def for(iseq, line)
        text = line.equal?(1) && Code.evaluated?(iseq) && LoadedTexts.of(iseq)
        return unless text

        # What the user wrote there runs when its turn comes.
        written = text.lines.fetch(0, "")
        added = assignments(iseq).tally.select { |(name, hash), all| all > written.scan("#{hash}[:#{name}]".b).size }
        new(added.keys) unless added.empty?
      end

      def at(stop)
        frame = stop.frames.first if CurrentEvent.kind.equal?(:line)
        frame && self.for(frame.iseq, frame.line)
      end

      private

      # [[name, the Hash's name], ...] for each `name = hash[:name]` before the line's first branch.
      def assignments(iseq)
        names = iseq.to_a[LOCAL_TABLE].reverse
        straight = Instructions.on(iseq, 1).take_while { |name, _| !name.start_with?("branch", "jump") }
        straight.reject { |name, _| name.equal?(:dup) }.each_cons(4).filter_map do |read, key, lookup, write|
          next unless [read[0], key[0], lookup[0], write[0]].eql?(ASSIGNMENT)

          [key[1], names[read[1] - FIRST_OPERAND]] if names[write[1] - FIRST_OPERAND].equal?(key[1])
        end
      end
    end

    def initialize(assignments)
      @assignments = assignments
    end

    def assign(binding)
      each_given(binding) { |name, value, given| binding.local_variable_set(name, given) if NilClass === value }
    end

    # The template is about to make the assignments itself, which would undo an edit. The caller's Hash is left alone.
    def keep_edits(binding)
      each_given(binding) do |name, value, given, hash|
        next if Builtin.same?(value, given)

        binding.local_variable_set(hash, { **binding.local_variable_get(hash), name => value })
      end
    end

    private

    def each_given(binding)
      @assignments.each do |name, hash|
        given = binding.local_variable_get(hash)
        next unless Hash === given && given.key?(name)

        yield name, binding.local_variable_get(name), given.fetch(name), hash
      end
    end

    Stop.on_enter { |stop| at(stop)&.assign(stop.frames.first.binding) }
    Stop.on_leave { |stop| at(stop)&.keep_edits(stop.frames.first.binding) }
  end
end
