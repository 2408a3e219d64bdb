import fc from 'fast-check';

/** Each leaves something in `seen` that a replay cannot work out for itself. */
const SIMPLE = [
  'seen << rand(1000)',
  'seen << SecureRandom.hex(4)',
  'seen << Time.now.nsec',
  'seen << Object.new.inspect << GC.count',
  'seen << Array.new(20_000, &:to_s).last.then(&Kernel.instance_method(:to_s).method(:bind_call))',
  'File.write("notes", rand(10).to_s, mode: "a")',
  'seen << File.read("notes") << File.mtime("notes").nsec',
  'seen << Dir.children(".").size << Tempfile.create { |file| file.path }',
  'seen << `echo $$`',
  'seen << IO.popen(["date", "+%N"], &:read)',
  'seen << Process.wait2(fork { exit!(rand(9)) }).last.exitstatus',
  'seen << UNIXSocket.open("echo") { |socket| socket.puts(rand) || socket.gets }',
  'seen << UNIXSocket.pair.then { |one, other| one.send(rand.to_s, 0) && other.recv(99) }',
  'seen << IO.pipe { |reader, writer| writer.puts(rand) || IO.select([reader]).first.first.gets }',
  'seen << (jobs << rand).size << jobs.pop',
  'seen << lock.synchronize { $shared += 1 }',
  'sleep 0.002',
  'Process.kill(:USR1, Process.pid)',
];

const indent = (lines) => lines.map((line) => `  ${line}`);
const REPORT = ['mark = Digest::MD5.hexdigest(seen.inspect)', '$stdout.write("#{mark}\\n")'];

const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('statement'), { minLength: 2, maxLength: 4 }).map((statements) => statements.flat()),
  statement: fc.oneof(
    { maxDepth: 2, depthSize: 'medium' },
    { weight: 5, arbitrary: fc.constantFrom(...SIMPLE).map((line) => [line, ...REPORT]) },
    tie('body').map((lines) => ['2.times do', ...indent(lines), 'end']),
    tie('body').map((lines) => ['Thread.new(seen.dup) do |seen; mark|', ...indent(lines), 'end.join']),
    tie('body').map((lines) => ['Array.new(2) do', '  Thread.new([]) do |seen; mark|', ...indent(indent(lines)), '  end', 'end.each(&:join)']),
  ),
}));

/** A program with threads, sockets, files, signals and subprocesses, which prints digests of what it has seen. */
export function generateWorldlyProgram(seed) {
  return [
    '%w[digest/md5 securerandom socket tempfile].each { |name| require name }',
    'seen, jobs, lock, mark, $shared = [], Queue.new, Mutex.new, nil, 0',
    'File.write("notes", "0")',
    'trap(:USR1) { $shared += 1 }',
    'server = UNIXServer.new("echo")',
    'Thread.new do',
    '  loop { server.accept.then { |client| client.puts("#{client.gets.chomp} #{Time.now.nsec}") || client.close } }',
    'end',
    ...fc.sample(body, { seed, numRuns: 6 }).flat(),
    '',
  ].join('\n');
}
