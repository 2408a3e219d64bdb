# frozen_string_literal: true

module Bindscope
  # The frames of a stop, and the Procs and Bindings that their variables lead to, for the diagram.
  class ClosureGraph
    DRAWN_FRAMES = 8
    LIVE_FRAMES = 100
    CLOSURES = 24
    VARIABLES = 40
    MEMBERS = 6
    SEARCHED_ITEMS = 20

    def initialize(thread)
      @numbers = {}.compare_by_identity
      @closures = []
      @receivers = {}.compare_by_identity
      own = user_frames(thread)
      @drawn = own.first(DRAWN_FRAMES)
      # Frames that are not drawn still tell which scopes are alive.
      others = own.drop(DRAWN_FRAMES) + Host.threads.map { |id, _| id.equal?(thread) ? [] : user_frames(id) }.flatten(1)
      @undrawn = others.first(LIVE_FRAMES)
      @all_live_known = others.length <= LIVE_FRAMES
      @truncated = own.length > DRAWN_FRAMES
    end

    def describe
      frames = @drawn.map { |reference| frame(Place.of_frame(reference), reference["index"]) }
      closures = []
      closures << closure(@closures[closures.length]) while closures.length < @closures.length
      undrawn = @undrawn.map { |reference| holder(Place.of_frame(reference), drawn: false) }
      identify((frames + closures + undrawn).select { |described| described[:place] })
      { frames:, closures:, undrawn:, allLiveKnown: @all_live_known, truncated: @truncated }
    end

    private

    def user_frames(thread)
      frames = Stop.current.frames(thread)
      references = []
      index = 0
      while index < frames.length && references.length <= DRAWN_FRAMES + LIVE_FRAMES
        iseq = frames[index].iseq
        references << { "thread" => thread, "index" => index } if iseq && UserCode.path?(Code.path(iseq))
        index = Stack.owner_index(frames, index) + 1
      end
      references
    end

    def frame(place, index) = holder(place).update(index:, members: new_members(place.receiver))

    # Each self is described once, for its innermost frame.
    def new_members(receiver)
      return [] if @receivers.key?(receiver)

      @receivers[receiver] = true
      rows = SelfScope.members(receiver).reject(&:internal).first(MEMBERS)
      rows.map { |row| { name: row.name, preview: Preview.of(row.value, 60) } }
    end

    def holder(place, drawn: true)
      rows = drawn ? place.locals + Members.instance_variables_of(place.receiver, bare: true) : []
      variables = rows.first(VARIABLES).map do |row|
        { name: row.name, preview: Preview.of(row.value, 30), closures: closures_in(row.value) }
      end
      { place:, site: Site.of(place), variables: }
    end

    def closure(value)
      lambda = Builtin.kind?(value, Proc) && Builtin::PROC.lambda?(value)
      scoped = Builtin.kind?(value, Binding) || Callable.closure?(value)
      (scoped ? holder(Place.within(value)) : {}).update(value: Handles.describe(value), lambda:)
    rescue ArgumentError
      { value: Handles.describe(value), lambda: }
    end

    def closures_in(value, depth = 2)
      shape = Shape.of(value)
      return [number(value)].compact if shape in :proc | :binding

      depth.zero? ? [] : contents(value, shape).map { |inner| closures_in(inner, depth - 1) }.flatten(1).uniq
    end

    def contents(value, shape)
      case shape
      when :array, :set then Items.first(value, SEARCHED_ITEMS)
      when :hash then Items.first(value, SEARCHED_ITEMS).map(&:last)
      when :struct, :data, :object then Members.of(value).first(SEARCHED_ITEMS).map(&:value)
      else []
      end
    end

    def number(closure)
      return @numbers[closure] ||= (@closures << closure).length - 1 if @closures.length < CLOSURES

      @truncated ||= !@numbers.key?(closure)
      @numbers[closure]
    end

    def identify(holders)
      places = holders.map { |described| described.delete(:place) }
      names = places.map { |place| place.program_names.first(VARIABLES) }
      cells = Sharing.variables(places.zip(names).map { |place, own| own.map { |name| [place, name] } }.flatten(1))
      holders.zip(Sharing.homes(places), names) do |described, home, own|
        described.update(home:, cells: own.to_h { |name| [SafeText.name(name), cells.shift] })
      end
    end
  end
end
