import { expect } from 'vitest';
import { scenario } from '../support/scenario';

scenario('what the console prints is not captured by the streams that the program has put in place', `
  require "stringio"
  out, err = StringIO.new, StringIO.new
  $stdout, $stderr = out, err
  print "own"
  warn "warning"                  # @replaced
  $stdout, $stderr = STDOUT, STDERR
  saved = STDOUT.dup
  STDOUT.reopen("captured", "w")
  print "file"
  STDOUT.reopen(saved)            # @reopened
  p out.string, err.string, File.read("captured")
`, async (ruby) => {
  await ruby.runTo('replaced');
  await ruby.evaluate('puts "é", [1, [2]]; p :a; pp({}); print 3; printf("%d", 4); putc "5"; $stdout << 6 << "\\n"; warn "w"');
  expect([ruby.stdout, ruby.stderr]).toEqual(['é\n1\n2\n:a\n{}\n3456\n', 'w\n']);
  expect(await ruby.evaluate('[$stdout.string, $stdout.equal?(out)]')).toBe('["own", true]');
  expect(await ruby.evaluate('$stdout')).toBe(await ruby.evaluate('out'));
  await ruby.runTo('reopened');
  await ruby.evaluate('STDOUT.puts "constant"; puts "global"');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toMatch(/3456\nconstant\nglobal\n"own"\n"warning\\n"\n"file"\n$/);
});

scenario('tests that capture output keep their results when the console prints', {
  'main.rb': `
    require "minitest/autorun"
    require "rspec/expectations"
    require "rspec/mocks/standalone"
    def greet
      print "hello"  # @greet
    end
    class Captures < Minitest::Test
      include RSpec::Matchers
      def test_all
        assert_equal ["hello", ""], capture_io { greet }
        assert_equal ["hello", ""], capture_subprocess_io { greet }
        expect { greet }.to output("hello").to_stdout
        expect { greet }.to output("hello").to_stdout_from_any_process
        assert_equal "hello", IO.popen("-") { |child| child ? child.read : greet }
      end
    end
  `,
}, async (ruby) => {
  await ruby.breakAt('greet');
  let stops = 0;
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    await ruby.evaluate(`puts "peek ${++stops}"; system("echo command ${stops}"); warn "aside"`);
  }
  expect([stops, ruby.exitCode, ruby.stderr]).toEqual([5, 0, 'aside\n'.repeat(5)]);
  for (let stop = 1; stop <= stops; stop++) {
    expect(ruby.stdout).toContain(`peek ${stop}\n`);
    expect(ruby.stdout).toContain(`command ${stop}\n`);
  }
}, { engines: ['installed'] });
