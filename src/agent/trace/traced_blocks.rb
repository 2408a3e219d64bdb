# frozen_string_literal: true

module Bindscope
  # Finds the block of a b_call event, which gives only a file and a line.
  #
  # Where several blocks begin on one line, a hook is aimed at each. Those run after the hooks on all code, and the
  # newest first, so the first of them to run is the innermost block's.
  class TracedBlocks
    Found = Struct.new(:iseq, :outer)

    # The block is called, as each such hook runs, with the event and its TracedBlock.
    def initialize(&on_aimed)
      @on_aimed = on_aimed
      @by_file = {}
      @hooks = {}.compare_by_identity
    end

    # nil when an aimed hook will tell.
    def at(file, line)
      lines = (@by_file[file.name] ||= {})
      lines.fetch(line) { lines[line] = TracedBlock.new(line, 0) }
    end

    def add(script)
      by_line = {}
      collect(script.iseq, [], by_line)
      tables = Hash.new { |known, iseq| known[iseq] = iseq.to_a[BlockVariables::LOCALS] }.compare_by_identity
      lines = (@by_file[script.iseq.path] ||= {})
      by_line.each_pair do |line, found|
        lines[line] = found.length > 1 ? aim(found, script, tables) : block_of(found[0], 0, tables)
      end
      release_forgotten(script.path)
    end

    def disable = @hooks.each_value { |hooks| hooks.map(&:disable) }.clear

    private

    def collect(iseq, outer, by_line)
      (by_line[iseq.first_lineno] ||= []) << Found.new(iseq, outer) if Code.block?(iseq) && !outer.empty?
      iseq.each_child { |child| collect(child, [iseq, *outer], by_line) }
    end

    def block_of(found, ordinal, tables)
      TracedBlock.new(found.iseq.first_lineno, ordinal, found.iseq) { found.outer.map { |iseq| tables[iseq] } }
    end

    # An ensure clause is compiled once for each way out of it, so one block can have several iseqs.
    def aim(found, script, tables)
      columns = found.map { |one| Code.range(one.iseq)[1] }
      found.each_index do |index|
        block = block_of(found[index], columns.uniq.sort.index(columns[index]), tables)
        hook = TracePoint.new(:b_call) { |event| @on_aimed.call(event, block) }
        hook.enable(target: found[index].iseq)
        (@hooks[script] ||= []) << hook
      end
      nil
    end

    def release_forgotten(path)
      forgotten = @hooks.keys.select { |script| script.path.eql?(path) } - Scripts.of(path)
      forgotten.map { |script| @hooks.delete(script).map(&:disable) }
    end
  end
end
