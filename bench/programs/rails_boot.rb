# Boots the Rails app of the tests, and loads all of its code.
require_relative "clock"

started = now
Dir.chdir(ENV.fetch("BENCH_RAILS_APP"))
require "./config/environment"
Rails.application.eager_load!
unless Order.table_exists?
  raise "The app has no database." # @unreached
end
report(started)
