# Each program times its own work, so that no debugger's start-up or prompt is counted.
SCALE = Float(ARGV.fetch(0, "1"))

# Not the monotonic clock, which Bindscope holds still at a stop.
def now = [Process.clock_gettime(Process::CLOCK_REALTIME), cpu_time]

def cpu_time
  Process.clock_gettime(RUBY_PLATFORM.include?("wasm") ? Process::CLOCK_REALTIME : Process::CLOCK_PROCESS_CPUTIME_ID)
end

def report(started)
  elapsed, cpu = now.zip(started).map { |ended, began| (ended - began) * 1000 }
  puts "elapsed #{elapsed} cpu #{cpu}"
  $stdout.flush
end
