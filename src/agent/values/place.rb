# frozen_string_literal: true

module Bindscope
  # Where code can run at a stop: a frame, a Binding, a Proc's closure or the top level.
  #
  # The console gets a copy of the Binding. It shares the program's variables, and keeps new ones to itself.
  class Place
    FILE = "(console)"
    OWN_LOCAL = /\A(?:_|it|__bindscope\w*)\z/
    QUESTION = "#{AGENT_PATH}question>".freeze

    class << self
      # Takes {"frame" => reference}, {"within" => handle} or {}.
      def at(reference)
        return within(Handles[reference["within"]]) if reference["within"]

        reference["frame"] ? of_frame(reference["frame"]) : within(TOPLEVEL_BINDING)
      end

      def of_frame(reference)
        frame = Stop.current.frame(reference)
        return within(frame.binding) if KeptFrame === frame

        known[frame] ||= begin
          frames = Stop.current.frames(reference["thread"])
          owner = frames[Stack.owner_index(frames, reference["index"])]
          new(frame.binding || stand_in(frames, reference["index"]), frame:, owner:, reference:)
        end
      end

      def within(value)
        known[value] ||= case Shape.of(value)
                         when :binding then new(value)
                         when :proc then of_proc(value)
                         else raise Commands::Refused, "Only a Binding or a Proc can be a context."
                         end
      end

      def full_path(path)
        return path if path.start_with?("<internal:", "(") || File.absolute_path?(path)

        Scripts.all.select { |script| script.iseq.path.eql?(path) }.last&.path || File.expand_path(path)
      end

      private

      def known = Stop.current.store(:places) { {}.compare_by_identity }

      # A C frame has no Binding. It gets its own self, and the locals of the Ruby code that called it.
      def stand_in(frames, index)
        receiver = frames[index].receiver
        index += 1 while frames[index] && !frames[index].binding
        maker = new(frames[index]&.binding || TOPLEVEL_BINDING).ask("-> { ::Kernel.binding }")
        Builtin::BASIC.instance_exec(receiver, &maker)
      end

      def of_proc(proc)
        raise Commands::Refused, "This Proc has no block, and so no variables." unless Callable.closure?(proc)

        place = new(Builtin::PROC.binding(proc), proc:)
        known[place.binding] = place
      end
    end

    # `owner` is the frame itself, or the one whose rescue or ensure clause it is.
    attr_reader :binding, :frame, :owner, :proc, :reference

    def initialize(binding, frame: nil, owner: nil, proc: nil, reference: nil)
      @binding = binding
      @frame = frame
      @owner = owner
      @proc = proc
      @reference = reference
    end

    def receiver = Builtin::BINDING.receiver(binding)
    def console = @console ||= ImplicitParameters.copy_of(binding, implicit)

    # For the agent's own questions, such as `Module.nesting`.
    def ask(source) = Builtin::BINDING.eval(binding, source, QUESTION)

    def implicit = @implicit ||= ImplicitParameters.of(owner&.binding || binding)

    def program_names
      Builtin::BINDING.local_variables(binding).reject { |name| name.name.b.match?(ImplicitParameters::NUMBERED) }
    end

    def console_names
      return [] unless @console

      Builtin::BINDING.local_variables(@console).reject do |name|
        name.name.b.match?(OWN_LOCAL) || name.name.b.match?(ImplicitParameters::NUMBERED) ||
          Builtin::BINDING.local_variable_defined?(binding, name)
      end
    end

    # Every local that code here can name, innermost first.
    def locals
      implicit.to_a.map { |name, value| Child.new(name.name, value, path: name.name) } +
        program_names.map { |name| local(binding, name) } + console_names.map { |name| local(console, name) }
    end

    private

    def local(holder, symbol)
      name = SafeText.name(symbol)
      Child.new(name, Builtin::BINDING.local_variable_get(holder, symbol), path: Path.local(name, self)) do |value|
        Builtin::BINDING.local_variable_set(holder, symbol, value)
      end
    end
  end
end
