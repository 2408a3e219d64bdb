# frozen_string_literal: true

module Bindscope
  # Turns trace events into rows. It runs for every event, so it looks things up once and allocates little.
  class Recorder
    # In the order of TRACE_EVENTS, in src/shared/requests/trace.ts.
    KINDS = %i[line call return c_call c_return class end raise b_call b_return].each_with_index.to_h.freeze
    UNWOUND = 0x10

    def initialize(buffer, sites, events:, libraries:, timed:)
      @buffer = buffer
      @sites = sites
      @libraries = libraries
      @timed = timed
      @positioned = defined?(Host.position)
      @strands = Strands.new
      @blocks = (TracedBlocks.new { |event, block| aimed(event, block) } if events.include?(:b_call))
      @hooks = RaiseHook.with(events) { |event| record(event) }
      @hooks << RescueWatch.new(@strands) unless (events - %i[line raise]).empty?
    end

    def enable
      Scripts.all.map { |script| script_added(script) }
      @hooks.map(&:enable)
    end

    def disable = [*@hooks, *@blocks].map(&:disable)

    def script_added(script)
      @blocks&.add(script) if @libraries || UserCode.path?(script.path)
    end

    private

    def record(event)
      kind = event.event
      event = RaiseEvent.of(event) if kind.equal?(:raise)
      file = TracedFile.named(event.path)
      return if (@libraries ? file.hidden? : !file.user?) || TraceSilence.now?

      strand = @strands.current
      @buffer.overflowed(strand) if strand.overflowed?
      dispatch(kind, event, file, strand)
    end

    def dispatch(kind, event, file, strand)
      case kind
      when :line then line(event, file, strand)
      when :c_call, :c_return then native(kind, event, file, strand)
      when :call, :class then open_frame(kind, event, file, strand)
      when :b_call then block_call(event, file, strand)
      when :b_return then block_return(event, file, strand)
      when :raise then add(KINDS[kind], event, @sites.of(event, file), strand, error_text(event.raised_exception))
      else close_frame(kind, event, @sites.of(event, file), strand, nil)
      end
    end

    def add(kind, event, site, strand, text)
      stamp = @positioned ? Host.position : 0
      stamp = Process.clock_gettime(Process::CLOCK_MONOTONIC, :microsecond) if @timed
      @buffer.add(kind, site.number, event.lineno, strand, stamp, text)
    end

    def line(event, file, strand)
      strand.ran_ruby if strand.error
      add(0, event, @sites.of(event, file), strand, "")
    end

    def native(kind, event, file, strand)
      return if TraceSilence.compiling?(event)
      return open_frame(kind, event, file, strand) if kind.equal?(:c_call)

      close_frame(kind, event, @sites.of(event, file), strand, nil)
    end

    def open_frame(kind, event, file, strand)
      strand.opened(kind)
      site = @sites.of(event, file)
      text = case kind
             when :call then arguments(event, site)
             when :class then TracePreview.of(event.self)
             else ""
             end
      add(KINDS[kind], event, site, strand, text)
    end

    def arguments(event, site)
      unless site.line.equal?(event.lineno)
        site.parameters = TraceText.variables(event.parameters.map { |_kind, name| name })
        site.line = event.lineno
      end
      site.parameters.empty? ? "" : TraceText.values(site.parameters, event.binding)
    rescue NameError
      # The method was defined again, on the same line.
      site.line = nil
      ""
    end

    def block_call(event, file, strand)
      block = @blocks.at(file, event.lineno)
      strand.awaiting_block = !block
      begin_block(event, file, strand, block) if block
    end

    def aimed(event, block)
      strand = @strands.current
      return unless strand.awaiting_block

      strand.awaiting_block = false
      begin_block(event, TracedFile.named(event.path), strand, block)
    end

    def begin_block(event, file, strand, block)
      strand.opened(:b_call)
      site = @sites.of(event, file, block)
      text, captures = block.begin_invocation(event)
      strand.invocations.push(block, captures)
      add(KINDS[:b_call], event, site, strand, text)
    end

    def block_return(event, file, strand)
      captures = strand.invocations.pop
      close_frame(:b_return, event, @sites.of(event, file, strand.invocations.pop), strand, captures&.changes)
    end

    def close_frame(kind, event, site, strand, changes)
      value = kind.equal?(:end) ? nil : event.return_value
      if strand.close(value)
        add(KINDS[kind] | UNWOUND, event, site, strand, "#{error_text(strand.error)}#{changes}")
      else
        text = TracePreview.of(value)
        add(KINDS[kind], event, site, strand, changes ? text + changes : text)
      end
    end

    # One exception may end thousands of frames.
    def error_text(error)
      latest = @latest_error
      latest = @latest_error = [error, Preview.of(error, 200)] unless latest && Builtin.same?(latest[0], error)
      latest[1]
    end
  end
end
