import { expect } from 'vitest';
import { scenario } from '../support/scenario';

scenario('step over passes blocks and calls, and step into enters them', `
  def double(n)
    n * 2             # @double
  end
  [1, 2].each do |n|  # @loop
    puts n            # @body
  end
  double(1)           # @after
  double(2)           # @second
  [3].each do |n|     # @again
    puts n            # @inner
  end
  puts "done"         # @last
`, async (ruby) => {
  await ruby.runTo('loop');
  expect(await ruby.walk('stepOver', 2)).toEqual(['after', 'second']);
  expect(ruby.stop.reason).toBe('step');
  expect(await ruby.walk('stepInto', 5)).toEqual(['double', 'again', 'inner', 'last', 'exited']);
  expect(ruby.stdout).toBe('1\n2\n3\ndone\n');
});

scenario('step over walks a block like a loop body', `
  [1, 2].each do |n|
    square = n * n    # @first
    puts square       # @second
  end
  puts "done"         # @after
`, async (ruby) => {
  await ruby.runTo('first');
  expect(await ruby.walk('stepOver', 4)).toEqual(['second', 'first', 'second', 'after']);
});

scenario('step over a recursive call stays in its frame', `
  def depth(n)
    return 0 if n.zero?
    below = depth(n - 1)  # @recurse
    below + 1             # @add
  end
  depth(4)
  puts "done"             # @after
`, async (ruby) => {
  await ruby.runTo('recurse');
  expect(await ruby.stepOver()).toBe('add');
  expect(await ruby.evaluate('[n, below]')).toBe('[4, 3]');
  expect(await ruby.stepOver()).toBe('after');
});

scenario('a later call at the same depth does not end a step', `
  def left(n)
    n + 1                       # @left
  end
  def right
    2.abs                       # @right
  end
  sum = left(1) + right + left(2)
  puts sum                      # @after
`, async (ruby) => {
  await ruby.runTo('left');
  expect(await ruby.stepOver()).toBe('after');
});

scenario('a block that recurs is not its own next invocation', `
  def walk(tree)
    tree.each do |node|
      walk(node) if node.is_a?(Array)  # @visit
      node.hash                        # @visited
    end
  end
  walk([[1, 2], 3])
`, async (ruby) => {
  await ruby.runTo('visit');
  expect(await ruby.stepOver()).toBe('visited');
  expect(await ruby.evaluate('node')).toBe('[1, 2]');
  expect(await ruby.stepOver()).toBe('visit');
  expect(await ruby.evaluate('node')).toBe('3');
});

scenario('no return, break, throw or exception loses a step', `
  def early
    [1, 2].each do |n|
      return n                # @return
    end
  end
  def fails
    raise "no"                # @raise
  ensure
    puts "ensure"             # @ensure
  end
  early
  [1, 2].each do |n|          # @returned
    break                     # @break
  end
  catch(:out) do              # @broken
    [1].each { throw :out }   # @throw
    puts "never"
  end
  begin
    fails                     # @thrown
  rescue RuntimeError
    puts "rescued"            # @rescue
  end
  puts "done"                 # @last
`, async (ruby) => {
  await ruby.runTo('return');
  expect(await ruby.stepOver()).toBe('returned');
  expect(await ruby.stepInto()).toBe('break');
  expect(await ruby.stepOver()).toBe('broken');
  expect(await ruby.stepInto()).toBe('throw');
  expect(await ruby.stepOver()).toBe('thrown');
  expect(await ruby.stepInto()).toBe('raise');
  expect(await ruby.stepOver()).toBe('ensure');
  expect((await ruby.frames())[0]).toMatchObject({ name: 'Object#fails' });
  expect(await ruby.stepOver()).toBe('rescue');
  expect((await ruby.frames()).map(({ name }) => name)).toEqual(['<main>']);
  expect(await ruby.stepOver()).toBe('last');
});

scenario('a step survives a stack overflow and callcc', `
  $VERBOSE = nil
  require "continuation"
  def endless
    endless
  end
  begin
    endless                          # @overflow
  rescue SystemStackError
    puts "deep"                      # @rescued
  end
  def jump(continuation)
    continuation.call                # @jump
  end
  callcc { |here| jump(here) }
  puts "landed"                      # @landed
`, async (ruby) => {
  await ruby.runTo('overflow');
  expect(await ruby.stepOver()).toBe('rescued');
  await ruby.runTo('jump');
  expect(await ruby.stepOver()).toBe('landed');
});

scenario('steps stay in their fiber, and leave it when it ends', `
  fiber = Fiber.new do
    Fiber.yield 1     # @yield
    puts "inside"     # @resumed
  end
  fiber.resume
  puts "between"
  fiber.resume
  puts "done"         # @after
  numbers = Enumerator.new do |out|
    out << 1
  end
  numbers.next        # @next
  puts "end"          # @end
`, async (ruby) => {
  await ruby.runTo('yield');
  expect(await ruby.walk('stepOver', 2)).toEqual(['resumed', 'after']);
  await ruby.runTo('next');
  expect(await ruby.stepOver()).toBe('end');
});

scenario('step out shows the returned value, and leaves an iteration', `
  def fib(n)
    return n if n < 2        # @fib
    fib(n - 1) + fib(n - 2)
  end
  both = fib(7) + fib(3)
  [1, 2, 3].each do |n|      # @loop
    puts n                   # @body
  end
  puts both                  # @after
`, async (ruby) => {
  await ruby.runTo('fib');
  expect(await ruby.stepOut()).toBe('loop');
  const [innermost] = await ruby.scopes();
  expect((await ruby.variables(innermost))[0].value).toBe('13');
  expect(await ruby.stepInto()).toBe('body');
  expect(await ruby.stepOut()).toBe('after');
  expect(ruby.stdout).toBe('1\n2\n3\n');
});

scenario('steps start from the selected frame', `
  def inner
    1.abs       # @inner
    2.abs
  end
  def outer
    inner
    3.abs       # @outer
    inner
    4.abs
  end
  outer
  puts "done"   # @after
`, async (ruby) => {
  await ruby.runTo('inner');
  expect(await ruby.stepOver(1)).toBe('outer');
  await ruby.runTo('inner');
  expect(await ruby.stepOut(1)).toBe('after');
});

scenario('step into passes through libraries unless asked not to', `
  require "shellwords"
  require "delegate"
  def area = 6 * 7                       # @endless
  "a b".shellsplit                       # @library
  SimpleDelegator.new([1]).each do |n|   # @call
    puts n                               # @block
  end
  area                                   # @area
  "a b".shellsplit                       # @again
`, async (ruby) => {
  await ruby.runTo('library');
  expect(await ruby.walk('stepInto', 2)).toEqual(['call', 'block']);
  expect((await ruby.frames()).map(({ kind }) => kind)).toContain('library');
  expect(await ruby.walk('stepInto', 3)).toEqual(['area', 'endless', 'again']);
  await ruby.request('bindscope/stepIntoLibraries', { enabled: true });
  expect(await ruby.stepInto()).toMatch(/shellwords\.rb:\d+$/);
  const [top] = await ruby.frames();
  expect((await ruby.request('source', { source: top.source, sourceReference: 0 })).content).toContain('module Shellwords');
});

scenario('next block call goes from invocation to invocation', `
  def twice
    yield 1
    yield 2
    puts "yielded"
  end
  twice do |n|                             # @call
    first = n                              # @block
    [7].each { |m| m + first }
  end
  squares = [3, 4].map { |n| n * n }       # @map
  [].each { |n| puts n }                   # @empty
  squares                                  # @chain
    .select { |n| n > 10 }                 # @select
  puts "done"                              # @last
`, async (ruby) => {
  await ruby.runTo('call');
  const seen = [];
  for (let count = 0; count < 10; count++) {
    const place = await ruby.nextBlockCall();
    seen.push(`${place} ${await ruby.evaluate('defined?(n) && n')}`);
  }
  expect(seen).toEqual([
    'block 1', 'block 2', 'map nil', 'map 3', 'map 4', 'empty nil', 'chain nil', 'select 9', 'select 16', 'last nil',
  ]);
});

scenario('stop on entry, run to cursor and pause', `
  count = 0           # @entry
  count += 1
  count += 1          # @cursor
  puts "spinning"
  $stdout.flush
  while true; end     # @spin
`, async (ruby, project) => {
  expect(await ruby.start({ stopOnEntry: true })).toBe('entry');
  expect(ruby.stop.reason).toBe('entry');
  expect(await ruby.move('bindscope/runTo', undefined, project.at('cursor'))).toBe('cursor');
  expect(await ruby.evaluate('count')).toBe('1');
  await ruby.request('continue', { threadId: 1 });
  await ruby.printed('spinning');
  await ruby.pause();
  expect(ruby.stop.reason).toBe('pause');
  expect(await ruby.evaluate('count')).toBe('2');
  await ruby.request('continue', { threadId: 1 });
  await ruby.request('terminate');
  await ruby.dap.nextEvent('terminated');
});

scenario('next block call follows a Proc that is held in a variable', `
  def counter
    count = 0
    lambda do |step|
      count += step     # @count
    end
  end
  add = counter
  add.call(1)
  puts "between"
  add[2]
  puts "after"          # @after
  show = proc do |n|
    puts n              # @show
  end
  [3].each(&show)       # @pass
`, async (ruby) => {
  await ruby.runTo('count');
  expect([await ruby.nextBlockCall(), await ruby.evaluate('step')]).toEqual(['count', '2']);
  expect(await ruby.nextBlockCall()).toBe('after');
  await ruby.runTo('pass');
  expect(await ruby.nextBlockCall()).toBe('show');
});

scenario('a step follows a continuation back to an earlier line', `
  $VERBOSE = nil
  require "continuation"
  again, count = nil, 0
  callcc { |here| again = here }
  count += 1               # @count
  again.call if count < 2  # @jump
  puts count               # @after
`, async (ruby) => {
  await ruby.runTo('count');
  expect(await ruby.walk('stepOver', 4)).toEqual(['jump', 'count', 'jump', 'after']);
});
