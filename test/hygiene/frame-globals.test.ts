import { expect } from 'vitest';
import { scenario } from '../support/scenario';

scenario('conditions, logpoints and watches leave $~, $_ and $! as they were', `
  require "stringio"
  require "English"
  module Shouting
    refine(String) { def shout = upcase }
  end
  using Shouting
  class Base
    MARK = "z"
  end
  class Reader < Base
    @@input = StringIO.new("other\\n" * 99)
    def read(pair)
      StringIO.new("kept\\n").gets
      pair =~ /(\\w)=(\\d)/
      Integer(pair)
    rescue ArgumentError
      print $1, $2, $_.chomp, $!.class, " " # @compiled
      print $1, $2, $_.chomp, $!.class, " " # @inFrame
      print $1, $2, $_.chomp, $!.class, " " # @logged
      print $1, $2, $_.chomp, $!.class, " " # @stop
    end
  end
  reader = Reader.new
  [reader, reader, Reader.new].zip(%w[a=1 b=2 z=3]) { |one, pair| one.read(pair) }
`, async (ruby) => {
  const meddle = '(@@input.gets; Float(pair) rescue pair =~ /\\w/)';
  await ruby.breakAt('compiled', { condition: `${meddle} && pair.shout =~ /#{MARK}/i` });
  await ruby.breakAt('inFrame', { condition: `$2 == "2" && ${meddle}` });
  await ruby.breakAt('logged', { logMessage: `{${meddle}} {pair[/\\d/]} {$LAST_MATCH_INFO[1]}` });
  await ruby.breakAt('stop', { condition: '$MATCH == "a=1"' });
  expect(await ruby.start()).toBe('stop');
  expect(await ruby.evaluate(meddle, 0, 'watch')).toBe('0');
  expect(await ruby.walk('continue', 3)).toEqual(['inFrame', 'compiled', 'exited']);
  expect(ruby.stdout).toBe(['a1', 'b2', 'z3'].map((pair) => `${pair}keptArgumentError `.repeat(4)).join(''));
  expect(ruby.log).toBe('0 1 a\n0 2 b\n0 3 z\n');
});
