# Each program times its own work, so that no debugger's start-up or prompt is counted.
SCALE = Float(ARGV.fetch(0, "1"))

def now = Process.clock_gettime(Process::CLOCK_MONOTONIC)

def report(started)
  puts "elapsed #{(now - started) * 1000}"
  $stdout.flush
end
