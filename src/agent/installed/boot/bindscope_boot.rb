# frozen_string_literal: true

# Loaded by `ruby -r`, ahead of the program. A command can start any Ruby, so old ones must be able to parse this file.
if RUBY_ENGINE == "ruby" && (RUBY_VERSION.split(".").map(&:to_i) <=> [3, 1]) >= 0
  unless defined?(Bindscope)
    verbose = $VERBOSE
    $VERBOSE = nil
    # Nearly all that loading allocates is kept.
    collection_was_off = GC.disable
    load File.expand_path("../../agent.rb", __dir__)
    load File.expand_path("agent_cache.rb", __dir__)
    Bindscope::AgentCache.fetch { Bindscope.compile_agent("installed") }.each(&:eval)
    GC.enable unless collection_was_off
    $VERBOSE = verbose
    Bindscope::Startup.run(__FILE__)
  end
elsif !ENV.fetch("BINDSCOPE_AGENT", "").end_with?("inherited")
  abort "bindscope: this command runs #{RUBY_ENGINE} #{RUBY_VERSION}, and debugging needs CRuby 3.1 or later. " \
        "Install one, and select it for the project or give its path as rubyPath."
end
