# frozen_string_literal: true

module Bindscope
  # The functions that `require "bindscope"` adds. docs/helpers.md describes them.
  module KernelHelpers
    def ref(target = nil, &block)
      Kernel.raise ArgumentError, "ref takes a name, or a block that gives one" unless target.nil? ^ block.nil?

      block ? Reference.new(yield, block.binding) : Reference.new(target, Callers.here.binding)
    end

    def write_pair(value)
      frame = Callers.here
      name = CallText.argument(frame, :write_pair, Kernel.caller_locations(1, 1).first) || "(value)"
      if Symbol === value && name == value.inspect && frame.binding.local_variables.include?(value)
        name = value
        value = frame.binding.local_variable_get(name)
      end
      $stdout.puts "#{name}: #{value.inspect}"
      value
    end

    def peval(source = nil, &block)
      Kernel.raise ArgumentError, "peval takes a String or a block" unless source.nil? ^ block.nil?

      value = block ? yield : Callers.here.binding.eval(source.to_s)
      $stdout.puts "#{source || CallText.block_body(block) || '(block)'} => #{value.inspect}"
      value
    end

    def local(*names, &block)
      Kernel.raise ArgumentError, "local needs a block" unless block

      taken = names.map(&:to_sym).find { |name| OuterLocals.in_use?(block, name) }
      Kernel.raise NameError.new("local variable '#{taken}' is already in use here", taken) if taken

      block.parameters.empty? ? yield : block
    end

    def scope(&block)
      Kernel.raise ArgumentError, "scope needs a block" unless block

      keywords = block.parameters.filter_map { |kind, name| [name, nil] if kind == :keyreq }.to_h
      block.call(*Array.new(block.parameters.count { |kind, _| kind == :req }), **keywords)
    end
  end
end
