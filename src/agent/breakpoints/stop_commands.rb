# frozen_string_literal: true

module Bindscope
  # Runs the text of `debugger(pre: ...)` and `debugger(do: ...)`, which the debug gem defines as its own commands,
  # divided by `;;` or newlines. Whatever is no command is Ruby.
  class StopCommands
    CONTINUE = /\A(?:c|cont|continue)\z/
    STEPS = { /\A(?:s|step)\z/ => "into", /\A(?:n|next)\z/ => "over", /\A(?:fin|finish)\z/ => "out" }.freeze
    INFO = /\A(?:i|info)(?:\s+([a-z_]+))?\z/
    BACKTRACE = /\A(?:bt|backtrace)(?:\s+(\d+))?\z/
    EVAL = /\Aeval\s+(?![(=])/
    PRINTS = /\App?[\s(]/
    # Bindscope has its own way to each of these. `catch :done do` and `list << 1` are Ruby.
    OTHERS = %r{\A(?:(?:b|break|watch|del|delete|display|undisplay|u|until|l|list|ls|outline|f|frame|th|thread|trace|
                      record|config|edit|s|step|n|next|fin|finish|i|info)(?:\s+(?:[\w@$"']|/\S).*)?|
                   catch\s+[A-Z].*|up|down|whereami|irb|q!?|quit!?|kill!?)\z}x

    def initialize(frames, binding)
      @frames = frames
      @binding = binding
    end

    # Runs the commands, and answers whether the program is to stop.
    def stop_after?(options)
      before, instead = options.values_at(:pre, :do)
      texts = [before, instead].select { |text| String === text }
      commands = texts.flat_map { |text| text.split(/;;|\n/) }.map(&:strip)
      commands.all? { |command| command.empty? || command.start_with?("#") || stays_after?(command) } && !instead
    end

    private

    def stays_after?(command)
      return false if CONTINUE.match?(command)

      step = STEPS.find { |pattern, _| pattern.match?(command) }&.last
      step ? Stepping.start_without_stop(step, @frames) : run(command)
      !step
    end

    def run(command)
      case command
      when INFO then info(command, Regexp.last_match(1) || "locals")
      when BACKTRACE then backtrace(Regexp.last_match(1)&.to_i || @frames.length)
      when EVAL then evaluate(Regexp.last_match.post_match)
      when OTHERS then local?(command) ? evaluate(command, shown: true) : refuse(command)
      else evaluate(command, shown: !PRINTS.match?(command))
      end
    end

    def local?(command) = Builtin::BINDING.local_variables(@binding).include?(command.to_sym)

    def evaluate(source, shown: false)
      value = Condition.evaluate(source, @binding)
      say("=> #{Preview.of(value)}") if shown && !(NilClass === value)
    rescue *Condition::ERRORS => e
      say("`#{source}` raised #{Trigger.describe(e)}")
    end

    def info(command, topic)
      place = Place.new(@binding)
      variables = Members.instance_variables_of(place.receiver, bare: true)
      if %w[locals local_variables].any? { |word| word.start_with?(topic) }
        list([Child.new("self", place.receiver), *place.locals, *variables])
      else
        %w[ivars instance_variables].any? { |word| word.start_with?(topic) } ? list(variables) : refuse(command)
      end
    end

    def list(rows) = say(rows.map { |row| "#{row.name} = #{Preview.of(row.value)}" }.join("\n"))

    def backtrace(count)
      lines = @frames.first(count).map { |frame| [Stack.label(frame), frame.path && "#{frame.path}:#{frame.line}"] }
      say(lines.each_with_index.map { |parts, index| "##{index} #{parts.compact.join(' at ')}" }.join("\n"))
    end

    def refuse(command) = say("`#{command}` is a command of the debug gem that Bindscope does not run.")

    def say(text)
      Agent.notify("stopCommandOutput", { text:, path: Place.full_path(@frames.first.path), line: @frames.first.line })
    end
  end
end
