# Part of the rss gem's own test suite, which comes with Debian's Ruby.
require_relative "clock"
require "test/unit"
require "test/unit/ui/console/testrunner"

folder = ENV.fetch("RSS_GEM")
$LOAD_PATH.unshift("#{folder}/lib", "#{folder}/test")
Test::Unit::AutoRunner.need_auto_run = false
%w[maker_0.9 maker_1.0 maker_2.0 parser parser_1.0 parser_2.0 parser_atom_feed].each { |name| require "test_#{name}" }

def run_all
  suite = Test::Unit::TestSuite.new
  Test::Unit::TestCase::DESCENDANTS.each { |tests| suite << tests.suite }
  result = Test::Unit::UI::Console::TestRunner.run(suite, output_level: Test::Unit::UI::Console::OutputLevel::SILENT)
  unless result.passed? && result.run_count > 50
    raise "The suite failed: #{result}" # @unreached
  end
end

started = now
SCALE.ceil.times { run_all }
report(started)
