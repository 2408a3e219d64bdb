import { expect, test } from 'vitest';
import { lines, run } from './run';

test('deep nests run, and endless recursion of every kind can be rescued, also in a fiber', async () => {
  const result = await run(`
    require "json"
    def nest(depth) = depth.zero? ? (GC.start; Fiber.new { :bottom }.resume) : [1].map { nest(depth - 1) }.first
    p nest(1000)

    def plain = plain
    def mapped = [1].map { mapped }
    def paired = { a: 1 }.each { paired }
    def evaluated = eval("evaluated")
    class Loop
      def method_missing(*) = again
      def inspect = [Loop.new].inspect
      define_method(:defined) { defined }
    end
    deep = (1..200_000).inject([]) { |inner, _| [inner] }
    kinds = [
      -> { plain }, -> { mapped }, -> { paired }, -> { evaluated }, -> { Loop.new.again }, -> { Loop.new.inspect },
      -> { Loop.new.defined }, -> { deep.inspect }, -> { deep.hash }, -> { deep.join }, -> { Marshal.dump(deep) },
      -> { JSON.generate(deep, max_nesting: false) }
    ]
    attempt = -> { kinds.map { |kind| begin; kind.call && :returned; rescue SystemStackError => error; error.class; end }.tally }
    p attempt.call, Fiber.new(&attempt).resume
  `);
  expect(lines(result)).toEqual([':bottom', '{SystemStackError => 12}', '{SystemStackError => 12}']);
});

test('jumps, fibers and continuations keep their objects through a collection', async () => {
  const result = await run(`
    $VERBOSE = nil
    require "continuation"
    def down(depth, &last) = depth.zero? ? last.call : [depth.to_s].map { |text| [text, down(depth - 1, &last)] }.first
    fibers = Array.new(20) { Fiber.new { down(150) { Fiber.yield } }.tap(&:resume) }
    3.times { GC.start; Array.new(20_000) { "junk".dup } }
    p fibers.map { |fiber| fiber.resume("end").flatten.then { [_1.size, _1.first, _1.last] } }.uniq

    again = nil
    seen = []
    catch(:unused) { [1, 2].each { |n| callcc { |continuation| again ||= continuation }; seen << n } }
    GC.start
    again.call if seen.size < 6
    p seen

    order = []
    p catch(:out) { [1].each_slice(1) { begin; { a: 1 }.each { throw :out, :thrown }; ensure; order << :ensure; end } }, order
  `);
  expect(lines(result)).toEqual(['[[151, "150", "end"]]', '[1, 2, 1, 2, 1, 2]', ':thrown', '[:ensure]']);
});

test('the program’s own trace hooks see the same whether or not it is debugged', async () => {
  const program = `
    def twice(n) = [n, n].sum { _1 }
    events = []
    set_trace_func(proc { |event, file, line, id| events << [event, file, line, id] })
    twice(2)
    set_trace_func(nil)
    TracePoint.new(:line, :b_call, :c_return) { events << [_1.event, _1.lineno] }.enable do
      2.times { twice(3) }
    end
    p events
  `;
  const [debugged, plain] = [await run(program), await run(program, { debug: false })];
  expect(plain.stdout).toContain('["call", "main.rb", 1, :twice]');
  expect(debugged.stdout).toBe(plain.stdout);
});
