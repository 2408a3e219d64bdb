# frozen_string_literal: true

module Bindscope
  # The session's questions about values. A "place" is what Place.at takes.
  module ValueCommands
    LONGEST_COPY = 10_000_000

    Commands.define("site") do |args|
      place = Place.at(args["place"])
      Site.of(place).update(SelfScope.traits(place))
    end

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

    Commands.define("itemCount") { |args| Handles.count(Handles[args["handle"]]) || 0 }

    Commands.define("evaluate") do |args|
      place = Place.at(args["place"])
      options = { limit: args["limit"], digest: args["digest"] }
      next PassiveRead.row(place, args["source"]).describe(**options) if args["mode"].eql?("passive")

      value = Evaluation.__send__(args["mode"].eql?("console") ? :enter : :aside, place, args["source"])
      args["inspect"] ? OwnInspect.describe(value, args["limit"]) : Handles.describe(value, **options)
    end

    Commands.define("read") do |args|
      place = Place.at(args["place"])
      args["sources"].map do |source|
        PassiveRead.row(place, source).describe(digest: true)
      rescue Commands::Refused
        nil
      end
    end

    Commands.define("wholeValue") { |args| Preview.whole(Handles[args["handle"]], LONGEST_COPY) }

    Commands.define("lookUp") do |args|
      receiver = Place.at(args["place"]).receiver
      missing = MethodLookup.describe(receiver, :method_missing) unless MethodLookup.builtin?(receiver, :method_missing)
      { receiver: Preview.of(receiver, 0), method: MethodLookup.describe(receiver, args["name"].to_sym), missing: }
    end
  end
end
