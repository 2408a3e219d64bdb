# frozen_string_literal: true

module Bindscope
  # Stands on top of the stack for `kept.irb` or `object.pry`. It is on the calling line, and has the other Binding.
  class KeptFrame < Frame
    # A Delegator has no `binding` of its own, and gets that of the `method_missing` that forwards the call.
    DELEGATOR = "/delegate.rb"

    class << self
      # Nil when the call is about the calling frame itself. `iseq` is that frame's, or its owner's if it is a clause.
      def for(name, subject, frame, iseq)
        binding = Binding === subject ? subject : (around(subject, frame) if name.equal?(:pry))
        return if !binding || own?(binding, frame)

        new(label: "#{Binding === subject ? 'Binding' : 'Object'}##{name}", path: frame.path, line: frame.line, iseq:,
            binding:, receiver: Builtin::BINDING.receiver(binding))
      end

      private

      def around(object, frame)
        maker = Builtin::BINDING.eval(frame.binding, "::Kernel.proc { ::Kernel.binding }", frame.path, frame.line)
        Builtin::BASIC.instance_exec(object, &maker)
      end

      def own?(binding, frame)
        path, line = Builtin::BINDING.source_location(binding)
        return true if path.end_with?(DELEGATOR)
        return false unless path.eql?(frame.path) && Builtin.same?(Builtin::BINDING.receiver(binding), frame.receiver)

        names = Builtin::BINDING.local_variables(binding)
        (line.equal?(frame.line) || !names.empty?) && same_locals?(names, binding, frame.binding)
      end

      def same_locals?(names, *bindings)
        names.eql?(Builtin::BINDING.local_variables(bindings.last)) &&
          names.all? { |name| Builtin.same?(*bindings.map { |each| Builtin::BINDING.local_variable_get(each, name) }) }
      end
    end
  end
end
