import { expect, test } from 'vitest';
import { lines, run } from './run';

test.each([true, false])('a program sees what it would under `ruby FILE ARGS` (debug: %s)', async (debug) => {
  const result = await run({
    'lib/é.rb': 'LOADED = __FILE__',
    'first/English.rb': '',
    'main.rb': `
      #!/usr/bin/env ruby -w
      require_relative "lib/é"
      _local = 1
      at_exit { print "bye" }
      p [$0, __FILE__, ARGV, ENV.to_h, $VERBOSE, caller(0)]
      p [__dir__, File.dirname(LOADED, 2)] == [Dir.pwd] * 2
      p [$stdin.gets, $stdin.read, $stdin.tty?, DATA.read, TOPLEVEL_BINDING.local_variable_get(:_local)]
      p [Encoding.default_external, ARGV[0].encoding, $LOADED_FEATURES.grep(%r{/bindscope/|<internal})]
      p $LOAD_PATH.resolve_feature_path("English").last.end_with?("/first/English.rb")
      warn "careful"
      exit 3
      __END__
      data
    `,
  }, { debug, args: ['ü', '-x'], env: { RUBYLIB: 'first' }, input: 'one\ntwo' });
  expect(lines(result)).toEqual([
    `["main.rb", "main.rb", ["ü", "-x"], {"RUBYLIB" => "first"}, true, ["main.rb:5:in '<main>'"]]`,
    'true',
    '["one\\n", "two", false, "data\\n", 1]',
    '[#<Encoding:UTF-8>, #<Encoding:UTF-8>, []]',
    'true',
    'bye',
  ]);
  expect(result).toMatchObject({ stderr: 'careful\n', code: 3, failure: undefined });
});

test('errors end it with Ruby’s own text and exit code', async () => {
  expect(await run('def fail! = raise(IOError, "no")\nfail!\n')).toMatchObject({
    code: 1,
    stderr: "main.rb:1:in 'Object#fail!': no (IOError)\n\tfrom main.rb:2:in '<main>'\n",
  });
  expect(await run('puts 1\ndef (')).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('SyntaxError') });
  expect(await run('Process.kill(:KILL, $$); puts 1')).toMatchObject({ code: 137, stdout: '' });
  expect(await run('at_exit { puts 1 }; exit!(7)')).toMatchObject({ code: 7, stdout: '' });
});

test('output is byte-exact, and runs share no random numbers', async () => {
  const program = '$stdout.write([0, 255, 10, 13].pack("C*") * 50_000); $stderr.print rand(1 << 60)';
  const [first, second] = [await run(program), await run(program)];
  expect(first.bytes.equals(Buffer.alloc(200_000, Buffer.of(0, 255, 10, 13)))).toBe(true);
  expect(first.stderr).not.toBe(second.stderr);
});

test('Ctrl+C runs the trap or raises Interrupt, in a loop with no lines and in a sleep', async () => {
  const result = await run(`
    begin
      puts "spinning"
      while true; end
    rescue Interrupt
      trap("INT") { puts "trapped"; trap("INT", "DEFAULT") }
    end
    puts "sleeping"
    loop { sleep }
  `, {
    async during(engine, printed) {
      for (const text of ['spinning', 'sleeping', 'trapped']) await printed(text).then(() => engine.interrupt());
    },
  });
  expect(result).toMatchObject({ code: 130, stderr: expect.stringContaining('Interrupt') });
});

test('terminate ends a busy program, and a crash of the VM is reported', async () => {
  const during = (engine, printed) => printed('busy').then(() => engine.terminate());
  expect(await run('puts "busy"; while true; end', { during })).toMatchObject({ code: 143, failure: undefined });
  // The compiler recurses on this without checking its stack.
  const crash = await run('eval("1+" * 400_000 + "1")');
  expect(crash).toMatchObject({ code: 134, failure: expect.stringContaining('The embedded Ruby crashed') });
});
