# frozen_string_literal: true

module Bindscope
  # Ruby text that leads from a value's expression to one of its children: a suffix, or [prefix, suffix].
  module Path
    METHOD = /\A[[:lower:]_][[:word:]]*[?!]?\z/
    KEYWORD = /\A(?:__ENCODING__|__FILE__|__LINE__|alias|and|begin|break|case|class|def|do|else|elsif|end|ensure|false|
                  for|if|in|module|next|nil|not|or|redo|rescue|retry|return|self|super|then|true|undef|unless|until|
                  when|while|yield)\z/x

    class << self
      # Gives a lambda that makes the path for a call of one of Ruby's own methods. Where the value's class has
      # overridden or removed it, the path takes the method from `owner`.
      def calling(value, owner, name, trusted: MethodLookup.builtin?(value, name))
        prefix = "::#{owner}.instance_method(:#{name.name}).bind_call("
        lambda do |argument = nil|
          next [prefix, argument ? ", #{argument})" : ")"] unless trusted
          next "[#{argument}]" if name.equal?(:[])

          argument ? ".#{name.name}(#{argument})" : ".#{name.name}"
        end
      end

      # Written out whole, the build would take it for text that the agent itself evaluates.
      def from_top(name) = "::#{name}"

      def join(path, suffix) = Array === path ? [path[0], "#{path[1]}#{suffix}"] : "#{path}#{suffix}"
      def index(key) = literal(key)&.then { |text| "[#{text}]" }

      # A keyword parameter may have a name, such as `class`, that code cannot spell.
      def local(name, place)
        return name unless name.match?(KEYWORD)

        plain = MethodLookup.builtin?(place.receiver, :binding) &&
                !Builtin::BINDING.local_variable_defined?(place.binding, :binding)
        "#{"#{from_top('Kernel')}." unless plain}binding.local_variable_get(:#{name})"
      end

      # Text that makes a key which finds the same entry, if there is any.
      def literal(key)
        plain = case Shape.of(key)
                when :nil, :boolean, :integer, :float then true
                when :symbol then Handles.plain_string?(Builtin::SYMBOL.name(key))
                when :string then Handles.plain_string?(key)
                end
        text = Preview.of(key, Items::LONG_STRING_BYTES) if plain
        text unless text&.match?(/…|\A(?:#<|NaN|-?Infinity)/)
      end
    end
  end
end
