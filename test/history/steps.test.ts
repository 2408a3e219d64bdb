import { expect } from 'vitest';
import { historyScenario } from './travel';

historyScenario('steps go back through real state, and forward again into the live run', `
  def total(prices)
    sum = 0                       # @zero
    prices.each do |price|        # @each
      taxed = price * 2           # @tax
      sum += taxed                # @add
    end
    sum                           # @sum
  end
  prices = [1, 2, 3]              # @list
  result = total(prices)          # @call
  prices << result                # @push
  puts "done #{result}"           # @print
  result = nil                    # @last
`, async (ruby) => {
  await ruby.runTo('print');
  expect(ruby.stop.inPast).toBe(false);
  expect(await ruby.stepBack()).toBe('push');
  expect(ruby.stop.inPast).toBe(true);
  expect(await ruby.evaluate('prices')).toBe('[1, 2, 3]');
  expect(await ruby.stepBack()).toBe('call');
  expect(await ruby.evaluate('result')).toBe('nil');

  expect(await ruby.stepInto()).toBe('zero');
  expect(await ruby.walk('stepOver', 2)).toEqual(['each', 'sum']);
  expect(await ruby.walk('previousBlockCall', 2)).toEqual(['tax', 'tax']);
  expect(await ruby.locals()).toMatchObject({ price: '2', sum: '2', taxed: 'nil' });
  expect(await ruby.walk('stepOver', 2)).toEqual(['add', 'tax']);
  expect(await ruby.evaluate('price')).toBe('3');
  expect(await ruby.stepBack(await ruby.frames().then((frames) => frames.findIndex(({ name }) => name === 'Object#total')))).toBe('zero');
  expect(await ruby.walk('stepOver', 1)).toEqual(['each']);
  expect(await ruby.nextBlockCall()).toBe('tax');
  expect(await ruby.previousBlockCall()).toBe('each');
  expect(await ruby.stepBackOut()).toBe('call');
  expect(await ruby.walk('stepBack', 3)).toEqual(['list', 'main.rb:1', 'main.rb:1']);
  expect(ruby.stop.reason).toBe('entry');

  expect(await ruby.walk('stepOver', 5)).toEqual(['list', 'call', 'push', 'print', 'last']);
  expect(ruby.stop.inPast).toBe(false);
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('done 12\n');

  expect(await ruby.stepBack()).toBe('last');
  expect(await ruby.evaluate('result')).toBe('12');
  expect(await ruby.stepBack()).toBe('print');
  expect(await ruby.continue()).toBe('exited');
  expect(await ruby.stepBack()).toBe('last');
  expect(ruby.stdout).toBe('done 12\n');
});

historyScenario('a step that begins in the past ends in the live run', `
  def inner
    value = 1                     # @inside
    value + 1
  end
  inner                           # @call
  puts "after"                    # @after
`, async (ruby) => {
  await ruby.runTo('inside');
  expect(await ruby.stepBack()).toBe('call');
  expect(await ruby.stepOver()).toBe('after');
  expect(ruby.stop.inPast).toBe(false);
});

historyScenario('the program’s own stops hold in both directions, and nothing in the past ends the run', `
  first = 1                       # @first
  debugger                        # @own
  second = 2
  third = 3                       # @third
`, async (ruby) => {
  await ruby.breakAt('third');
  expect([await ruby.start(), await ruby.continue()]).toEqual(['own', 'third']);
  expect(await ruby.walk('reverseContinue', 2)).toEqual(['own', 'first']);
  await expect(ruby.evaluate('exit!')).rejects.toThrow(/SystemExit/);
  expect(await ruby.evaluate('gets')).toBe('nil');
  expect(await ruby.walk('continue', 3)).toEqual(['own', 'third', 'exited']);
});

historyScenario('a long search can be given up, which leaves the user where they were', `
  3.times do |n|
    n.itself                      # @inside
  end
  :end.itself                     # @end
`, async (ruby) => {
  await ruby.runTo('end');
  await ruby.breakAt('inside', { condition: 'loop {}' });
  await ruby.request('reverseContinue', { threadId: 1 });
  expect(await ruby.pause()).toBe('end');
  expect(ruby.log).toMatch(/given up/);
  expect(await ruby.stepBack()).toBe('main.rb:1');
});

historyScenario('queries that arrive during a step do not lose it', `
  def slow = Array.new(3_000_000, 1).sum
  8.times do |n|
    n + slow                      # @inside
  end
`, async (ruby) => {
  await ruby.runTo('inside');
  for (let n = 1; n < 8; n++) {
    const [place] = await Promise.all([ruby.nextBlockCall(), ruby.request('bindscope/timeline', { buckets: 5 })]);
    expect([place, await ruby.evaluate('n')]).toEqual(['inside', `${n}`]);
  }
});

historyScenario('an uncaught exception can be left backwards, and is met again', `
  def divide(a, b)
    b -= 1                        # @lower
    a / b                         # @divide
  ensure
    b = :spoilt
  end
  begin
    divide(1, 1)                  # @call
  rescue KeyError
    nil
  end
`, async (ruby) => {
  await ruby.launch();
  await ruby.request('setExceptionBreakpoints', { filters: ['uncaught'] });
  expect(await ruby.start()).toBe('divide');
  expect(await ruby.stepBack()).toBe('lower');
  expect(await ruby.evaluate('b')).toBe('1');
  expect(await ruby.continue()).toBe('divide');
  expect(ruby.stop).toMatchObject({ reason: 'exception', inPast: false });
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.exitCode).toBe(1);
});

historyScenario('a pause in code with no lines, a sleep and a timeout are replayed', `
  require "timeout"
  count = 0                       # @first
  begin
    Timeout.timeout(0.05) { while true; end }
  rescue Timeout::Error
    count += 1                    # @rescued
  end
  Timeout.timeout(0.05) { sleep } rescue count += 1
  puts "spinning"                 # @print
  while true; end                 # @spin
`, async (ruby) => {
  await ruby.begin();
  await ruby.printed('spinning');
  await ruby.pause();
  await ruby.breakAt('rescued');
  expect(await ruby.reverseContinue()).toBe('rescued');
  expect(await ruby.evaluate('count')).toBe('0');
  await ruby.breakAt('print');
  expect(await ruby.continue()).toBe('print');
  expect(await ruby.evaluate('count')).toBe('2');
  expect(await ruby.whoChanged('count')).toBe('main.rb:8');
});
