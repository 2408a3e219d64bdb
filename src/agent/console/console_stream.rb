# frozen_string_literal: true

module Bindscope
  # `$stdout` or `$stderr` during an evaluation. It prints to the console, and in all else is the program's stream, so
  # `$stdout.string` shows what a test has captured. Kept past the evaluation, it is the program's stream in all.
  class ConsoleStream < BasicObject
    undef_method :==, :!=, :equal?, :!

    def initialize(name, target)
      @name = name
      @target = target
    end

    def __target__ = @target

    def write(*values) = diverting? ? emit(values) : @target.__send__(:write, *values)
    def syswrite(value) = diverting? ? emit([value]) : @target.__send__(:syswrite, value)
    def <<(value) = write(value).then { self }
    def print(*values) = diverting? ? emit(values).then { nil } : @target.__send__(:print, *values)
    def printf(*values) = diverting? ? print(::Kernel.format(*values)) : @target.__send__(:printf, *values)
    def puts(*values) = diverting? ? print(*lines_of(values)) : @target.__send__(:puts, *values)
    def flush = diverting? ? self : @target.__send__(:flush)

    def putc(value)
      return @target.__send__(:putc, value) unless diverting?

      emit([::String === value ? value[0] : [value].pack("C")])
      value
    end

    def respond_to?(name, *rest) = :write.equal?(name) || @target.__send__(:respond_to?, name, *rest)
    ruby2_keywords def method_missing(name, *arguments, &) = @target.__send__(name, *arguments, &) # rubocop:disable Style/MissingRespondToMissing

    private

    def diverting? = ConsoleOutput.diverting?
    def text_of(value) = (::String === value ? value : value.__send__(:to_s)).b

    def emit(values)
      text = values.map { |value| text_of(value) }.join
      Host.drain_streams
      ConsoleOutput.print(@name, text)
      text.bytesize
    end

    def lines_of(values)
      lines = [values].flatten.map { |value| text_of(value) }
      (lines.empty? ? [""] : lines).map { |line| line.end_with?("\n") ? line : "#{line}\n" }
    end
  end
end
