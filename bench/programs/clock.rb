# Each program times its own work, so that no debugger's start-up or prompt is counted.
SCALE = Float(ARGV.fetch(0, "1"))

# Not the monotonic clock, which Bindscope holds still at a stop.
def now = Process.clock_gettime(Process::CLOCK_REALTIME)

def report(started)
  puts "elapsed #{(now - started) * 1000}"
  $stdout.flush
end
