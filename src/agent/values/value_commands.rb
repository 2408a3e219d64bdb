# frozen_string_literal: true

module Bindscope
  # The session's questions about values. A "place" is what Place.at takes.
  module ValueCommands
    LONGEST_INSPECT = 100_000

    Commands.define("site") { |args| Site.of(Place.at(args["place"])) }
    Commands.define("relatives") { |args| Site.relatives(Place.at(args["place"])) }
    Commands.define("closureGraph") { |args| ClosureGraph.new(args["thread"]).describe }
    Commands.define("complete") { |args| Completions.for(Place.at(args["place"]), args) }
    Commands.define("assign") { |args| Rows.assign(args) }

    Commands.define("rows") do |args|
      listed = (args["names"] || args["except"] || []).to_h { |name| [name, true] }
      rows = Rows.named(args).select { |row| args["names"] ? listed[row.name] : !listed[row.name] }
      rows.map { |row| row.describe(digest: args["digest"]) }
    end

    Commands.define("items") do |args|
      Rows.items(Handles[args["handle"]], args["start"], args["count"]).map(&:describe)
    end

    Commands.define("itemCount") { |args| Items.count(Handles[args["handle"]]) || 0 }

    Commands.define("evaluate") do |args|
      place = Place.at(args["place"])
      value = case args["mode"]
              when "console" then Evaluation.enter(place, args["source"])
              when "passive" then PassiveRead.of(place, args["source"])
              else Evaluation.aside(place, args["source"])
              end
      Handles.describe(value, limit: args["limit"], digest: args["digest"])
    end

    Commands.define("inspect") do |args|
      value = Handles[args["handle"]]
      text = Evaluation.guard { value.inspect }
      Builtin.kind?(text, String) ? SafeText.lines(text, LONGEST_INSPECT) : Preview.of(text)
    end

    Commands.define("lookUp") do |args|
      receiver = Place.at(args["place"]).receiver
      missing = MethodLookup.describe(receiver, :method_missing) unless MethodLookup.builtin?(receiver, :method_missing)
      { receiver: Preview.of(receiver, 0), method: MethodLookup.describe(receiver, args["name"].to_sym), missing: }
    end
  end
end
