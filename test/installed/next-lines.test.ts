import fc from 'fast-check';
import { expect, test } from 'vitest';
import { debuggerFor, installed, projectWith } from './support';

const PROGRAM = `
  def risky(n, limit = n.abs)
    tries = 0
    begin
      tries += 1
      raise ArgumentError if tries < 2
      raise IOError if n == 3
    rescue ArgumentError
      begin
        Integer("x") if n.odd?
      rescue ArgumentError
        limit += 1
      end
      retry
    else
      return risky(n - 2) if n > 3
    ensure
      tries = nil
    end
    limit
  end
  def sort(value)
    case value
    in [first, *rest] if first > 1
      sort(rest)
    in []
      :empty
    else
      case value.size
      when 1 then :one
      when 2
        :two
      end
    end
  end
  def loops(n)
    again = true
    while (n -= 1) > 0
      next if n == 4
      if n == 3 && again
        again = false
        redo
      end
      n.times do |i|
        break if i == 2
        next if i.zero?
        yield i
      end
    end
    for i in 1..2
      n += i
    end
    n -= 1 until n <= 0
  end
  [1, 3, 4].each do |n|
    found = catch(:found) do  # @start
      loops(n + 2) { |i| throw :found, i if n == 3 }
      (risky(n) rescue :failed)
    end
    [
      sort([n, 2, 1]),
      risky(found ? 2 : 0)
    ].each_with_index { |x, i| sort([i]) }
    (risky(3) rescue next)
  end
`;

// Once Continuation is defined a step hooks every line, and so cannot miss one.
test('hooking only the reachable lines gives the same steps as hooking all', async () => {
  const project = projectWith({ 'main.rb': PROGRAM, 'all.rb': 'Continuation = Class.new\n' });
  const verb = fc.constantFrom('stepInto', 'stepInto', 'stepInto', 'stepOver', 'stepOver', 'stepOver', 'stepOver', 'nextBlockCall', 'stepOut');
  const walks = fc.sample(fc.array(verb, { minLength: 150, maxLength: 150 }), { numRuns: 3, seed: 7 });
  let steps = 0;
  for (const verbs of walks) {
    const [reachable, all] = await Promise.all([[], ['-r./all']].map(async (options) => {
      const ruby = debuggerFor(project, { command: ['ruby', ...options, 'main.rb'] });
      await ruby.breakAt('start');
      const places = [await ruby.start()];
      for (const name of verbs) if (places.at(-1) !== 'exited') places.push(await ruby[name]());
      await ruby.dap.close();
      return places;
    }));
    expect(reachable).toEqual(all);
    steps += all.length;
  }
  expect(steps).toBeGreaterThan(50);
});

installed('a step from a stop at a call ends on the first line, once', `
  def double(n)
    twice = n * 2  # @first
    twice          # @second
  end
  4.times { double(1) }
`, async (ruby) => {
  await ruby.launch();
  await ruby.request('setFunctionBreakpoints', { breakpoints: [{ name: 'Object#double' }] });
  await ruby.start();
  for (const withBreakpoint of [false, true]) {
    if (withBreakpoint) await ruby.breakAt('first');
    expect(await ruby.walk('stepOver', 2)).toEqual(['first', 'second']);
    expect(await ruby.continue()).toBe('main.rb:1');
    expect(await ruby.walk('stepInto', 2)).toEqual(['first', 'second']);
    expect(await ruby.continue()).toBe(withBreakpoint ? 'exited' : 'main.rb:1');
  }
});
