# frozen_string_literal: true

module Bindscope
  # What the session needs in order to match a live Binding with a scope in the source.
  module Site
    RELATIVES_TRIED = 40

    class << self
      def of(place)
        { names: place.program_names.map { |name| SafeText.name(name) }, implicit: place.implicit.keys,
          consoleNames: place.console_names.map { |name| SafeText.name(name) }, **position(place),
          outcome: outcome?(place),
          receiver: Preview.of(place.receiver, 0), address: SafeText.line(Builtin::OBJECT.to_s(place.receiver)) }
      end

      # The frames below that run in the same invocation of the same method: those that may have written a block.
      def relatives(place)
        thread, index = place.reference.values_at("thread", "index")
        frames = Stop.current.frames(thread)
        found = []
        namesakes(frames, index, place.owner.iseq).any? do |other|
          relative = Place.of_frame({ "thread" => thread, "index" => other })
          next false unless Sharing.same_home?(place, relative)

          found << { index: other, sameSelf: Builtin.same?(place.receiver, relative.receiver), site: of(relative),
                     shared: Sharing.shared_names(place, relative) }
          !Code.block?(relative.owner.iseq) && !Code.evaluated?(relative.owner.iseq)
        end
        found
      end

      private

      # What the stop itself brings belongs to its innermost frame that has source.
      def outcome?(place)
        thread, index = place.reference&.values_at("thread", "index") || []
        return false unless Stop.current.thread_id.equal?(thread) && SelfScope.outcome.any?

        Stop.current.frames(thread).first(index).none? { |frame| frame.iseq && !frame.iseq.path.start_with?("<") }
      end

      def namesakes(frames, index, iseq)
        found = []
        while (index = Stack.owner_index(frames, index) + 1) < frames.length && found.length < RELATIVES_TRIED
          other = frames[index].iseq
          found << index if other&.base_label.eql?(iseq.base_label)
        end
        found
      end

      def position(place)
        return of_frame(place) if place.frame
        return of_code(RubyVM::InstructionSequence.of(place.proc)).update(closure: true) if place.proc

        path, line = Builtin::BINDING.source_location(place.binding)
        { path: Place.full_path(path), line:, label: place.ask("::Kernel.caller_locations(0, 1)")[0].label }
      end

      def of_frame(place)
        iseq = place.owner.iseq
        return { label: place.frame.label, native: true } unless iseq

        name, block_given = place.ask("[::Kernel.__method__, ::Kernel.block_given?]")
        thread, index = place.reference.values_at("thread", "index")
        frames = Stop.current.frames(thread)
        of_code(iseq).update(line: place.frame.line, label: Stack.label(place.owner), blockGiven: block_given,
                             method: name && SafeText.name(name), invocation: BlockCalls.number(place.frame),
                             depth: frames.length - Stack.owner_index(frames, index))
      end

      def of_code(iseq)
        { path: iseq.absolute_path, line: iseq.first_lineno, label: iseq.label, evaluated: Code.evaluated?(iseq),
          blockEnd: (Code.range(iseq).last(2) if Code.block?(iseq)), text: LoadedTexts.of(iseq)&.id }
      end
    end
  end
end
