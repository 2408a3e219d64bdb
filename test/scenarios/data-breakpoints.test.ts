import { expect } from 'vitest';
import { scenario } from '../support/scenario';

async function watch(ruby, variable, options = {}) {
  const { dataId } = await ruby.request('dataBreakpointInfo', variable);
  const { breakpoints } = await ruby.request('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] });
  expect(breakpoints[0].verified).toBe(true);
}

async function changes(ruby) {
  const seen = [];
  while ((await ruby.continue()) !== 'exited') seen.push(ruby.stop.text);
  return seen;
}

scenario('a local stops after each change, whichever closure wrote it', `
  def three
    total = 100
    3
  end
  total = 0
  add = ->(n) { total += n }
  other = 1           # @start
  add.call(2)
  total = total
  total = three
  total = [total]
  total << 4
`, async (ruby) => {
  await ruby.runTo('start');
  const [{ variablesReference }] = await ruby.scopes();
  await watch(ruby, { variablesReference, name: 'total' });
  expect(await changes(ruby)).toEqual([
    'total changed from 0 to 2 at main.rb:6',
    'total changed from 2 to 3 at main.rb:10',
    'total changed from 3 to [3] at main.rb:11',
    'total changed from [3] to [3, 4] at main.rb:12',
  ]);
  expect(ruby.stop.reason).toBe('data breakpoint');
});

scenario('an instance variable is watched on one object, under a condition', `
  class Account
    attr_accessor :balance
    def initialize = @balance = 0
    def deposit(amount)
      @balance += amount
      self
    end
  end
  mine, yours = Account.new, Account.new
  yours.deposit(1)    # @start
  mine.deposit(5)
  mine.balance = 7
  puts "done"
`, async (ruby) => {
  await ruby.runTo('start');
  const mine = (await ruby.variables((await ruby.scopes())[0])).find(({ name }) => name === 'mine');
  await watch(ruby, { variablesReference: mine.variablesReference, name: '@balance' });
  expect(await changes(ruby)).toEqual([
    '@balance changed from 0 to 5 at main.rb:5',
    '@balance changed from 5 to 7 at main.rb:12',
  ]);
});

scenario('a global can be watched before the program begins', `
  $log = { lines: [] }
  4.times do |n|
    $log[:lines] << n
    n.abs
  end
`, async (ruby) => {
  await ruby.launch();
  await watch(ruby, { name: '$log' }, { condition: '$log[:lines].size == 3' });
  await ruby.start();
  expect(ruby.stop.text).toBe('$log changed from {lines: [0, 1]} to {lines: [0, 1, 2]} at main.rb:3');
  expect(await ruby.request('dataBreakpointInfo', { name: 'nope', frameId: await ruby.frameId() })).toEqual({
    dataId: null, description: 'nope is not a local variable of the program here.',
  });
  expect(await ruby.continue()).toBe('exited');
});
