import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { historyScenario } from './travel';

historyScenario('the past has the inputs of the first time, and repeats no effect', {
  'data.txt': 'first',
  'main.rb': `
    log = File.open("log.txt", "a")             # @start
    seen = [rand, Time.now.to_f, gets, ENV["FLAVOUR"], File.read("data.txt"), Object.new.inspect]
    log.syswrite("once\\n")                      # @write
    puts "printed"
    File.delete("data.txt")
    log.syswrite("twice\\n")                     # @present
  `,
}, async (ruby, project) => {
  await ruby.launch({ env: { FLAVOUR: 'mint' }, terminal: { columns: 80, rows: 24 } });
  await ruby.request('bindscope/input', { text: 'typed\n' });
  await ruby.runTo('present');
  const seen = await ruby.evaluate('seen.hash');
  expect(await ruby.evaluate('seen[2..4]')).toBe('["typed\\n", "mint", "first"]');

  expect(await ruby.reverseContinue()).toBe('start');
  expect(await ruby.walk('stepOver', 2)).toEqual(['main.rb:2', 'write']);
  expect(await ruby.evaluate('seen.hash')).toBe(seen);
  await expect(ruby.evaluate('File.write("new.txt", "x")')).rejects.toThrow(/Read-only/);
  await expect(ruby.evaluate('log.syswrite("x")')).rejects.toThrow(/Read-only/);
  await ruby.evaluate('log.close; seen.clear');
  expect(await ruby.stepOver()).toBe('main.rb:4');
  expect(await ruby.evaluate('seen.hash')).toBe(seen);

  expect(await ruby.continue()).toBe('exited');
  // The installed engine's terminal is a real one, which echoes.
  expect(ruby.stdout).toBe(ruby.engine === 'installed' ? 'typed\r\nprinted\r\n' : 'printed\n');
  expect(readFileSync(project.path('log.txt'), 'utf8')).toBe('once\ntwice\n');
  expect(existsSync(project.path('new.txt'))).toBe(false);
});

historyScenario('changes at a live stop are history, and changes in the past can become it', `
  rate = 1
  price = 10 * rate               # @price
  total = price + 1               # @total
  puts total                      # @print
`, async (ruby) => {
  await ruby.runTo('price');
  await ruby.evaluate('rate = 2');
  await ruby.runTo('print');
  expect(await ruby.stepBack()).toBe('total');
  expect(await ruby.evaluate('price')).toBe('20');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('21\n');

  expect(await ruby.walk('stepBack', 2)).toEqual(['print', 'total']);
  await ruby.evaluate('price = 99');
  if (ruby.engine === 'installed') return expect(ruby.continueFromHere()).rejects.toThrow(/have moved on/);
  expect(await ruby.continueFromHere()).toBe('total');
  expect(ruby.stop.inPast).toBe(false);
  await ruby.breakAt('print');
  expect(await ruby.continue()).toBe('print');
  expect(await ruby.walk('stepBack', 2)).toEqual(['total', 'price']);
  expect(await ruby.continue()).toBe('print');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('21\n100\n');
  expect(await ruby.stepBack()).toBe('print');
  expect(await ruby.evaluate('total')).toBe('100');
});

historyScenario('input too large to journal ends the history, and the program goes on', `
  chunk = "x" * (1 << 20)
  File.write("chunk", chunk)
  200.times { File.open("chunk") { |file| file.read(chunk.size, chunk) } }
  puts "read"                     # @after
`, async (ruby) => {
  await ruby.runTo('after');
  expect(ruby.log).toMatch(/more than the 192 MB of input.*goes on/);
  expect(ruby.dap.events.findLast(({ event }) => event === 'bindscope/history').body.available).toBe(false);
  await expect(ruby.stepBack()).rejects.toThrow(/cannot be run backwards/);
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('read\n');
}, { engines: ['embedded'] });
