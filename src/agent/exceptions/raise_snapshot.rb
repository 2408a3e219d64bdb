# frozen_string_literal: true

module Bindscope
  # The frames and the locals that an exception is about to unwind, kept in case what rescues it lets it go again. The
  # frames further out are still there at the next raise, so they are added only then.
  class RaiseSnapshot
    NUMBERED_PARAMETER = /\A_\d\z/
    RAISED_AGAIN = "(raised again from)"

    # For an exception whose raise went unseen, as that of a stack overflow does. Nil without a backtrace.
    def self.from_backtrace(error)
      places = (ExceptionReport::PLACES.bind_call(error) || []).reject { |place| place.path&.start_with?(AGENT_PATH) }
      new(error, places.map { |place| EndedFrame.new(place) }) unless places.empty?
    end

    attr_reader :frames

    def initialize(error, ended_frames = nil)
      @errors = [error]
      @frames = ended_frames || []
      @whole = !ended_frames.nil?
      @user = ended_frames&.any? { |frame| frame.file && UserCode.path?(frame.file) }
      @locals = []
    end

    def of?(error) = @errors.any? { |own| own.equal?(error) }
    def stand_for(error) = @errors << error

    # Whether the exception has passed through the user's code.
    def user? = @user

    # Follows the exception as far as its catcher.
    def follow(path)
      take(path.stack, path.last)
      @caught_height = path.stack.length - path.last if left_by?(path)
      self
    end

    # Adds those of the frames up to `last` that it lacks.
    def take(stack, last = stack.length - 1)
      return if @whole

      first = first_missing(stack)
      return if last < first

      (first..last).each { |index| add(stack.frame(index)) }
      @fiber = Fiber.current
      @height = stack.length - last
      @outermost = Spot.at(stack, last)&.iseq
    end

    # Whether an exception on this path gets as far as the frame that last rescued this one.
    def left_by?(path) = !@caught_height || path.stack.length - path.last <= @caught_height

    # Whether this stack is that of a library which has rescued the user's exception, with no code of theirs above.
    def in_librarys_hands?(stack)
      return false unless @user && @caught_height && @caught_height <= stack.length

      !Spot.index(stack, 0, stack.length - @caught_height, &:user)
    end

    # Runs the block with every local as it was at the raise. A block and its writer share some, and the earlier wins.
    def rewound
      later = @locals.map { |binding, _| [binding, read(binding)] }
      write(@locals.reverse)
      yield
    ensure
      write(later)
    end

    private

    def first_missing(stack)
      return 0 unless @height

      outermost = stack.length - @height
      return outermost + 1 if @fiber.equal?(Fiber.current) && outermost >= 0 && stands?(stack, outermost)

      @frames << Frame.new(label: RAISED_AGAIN)
      @caught_height = nil
      0
    end

    def stands?(stack, index) = Spot.at(stack, index)&.iseq.equal?(@outermost)

    def add(frame)
      return if !frame || frame.path&.start_with?(AGENT_PATH)

      @frames << frame
      return unless frame.iseq && UserCode.path?(Code.path(frame.iseq))

      @user = true
      @locals << [frame.binding, read(frame.binding)]
    end

    def read(binding)
      binding.local_variables.grep_v(NUMBERED_PARAMETER).map { |name| [name, binding.local_variable_get(name)] }
    end

    def write(locals)
      locals.each { |binding, pairs| pairs.each { |name, value| binding.local_variable_set(name, value) } }
    end
  end
end
