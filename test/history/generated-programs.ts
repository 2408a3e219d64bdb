import fc from 'fast-check';

/** Each of these leaves a mark in `log`, so a replay that differs in any way shows a different state afterwards. */
const SIMPLE = [
  'count += 1',
  'log << rand(1000)',
  'log << Time.now.nsec',
  'log << Object.new.inspect',
  'log << [].object_id',
  'log << GC.count',
  'log << gets',
  'text << "ab"',
  'table[count % 3] = text.dup',
  'GC.start(full_mark: count.even?)',
  'puts count',
  'File.write("notes", count.to_s, mode: "a")',
  'log << File.read("notes").size',
  'log << File.open("notes").getc',
  'log << numbers.next',
  'closures << -> { count += 2 }',
  'closures.last&.call',
  // Long enough for checkpoints to fall between the lines, with garbage for the collector.
  'log << Array.new(60_000, "x").map(&:dup).last.inspect.then(&Kernel.instance_method(:to_s).method(:bind_call))',
];

const indent = (lines) => lines.map((line) => `  ${line}`);

const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('statement'), { minLength: 2, maxLength: 3 }).map((statements) => statements.flat()),
  statement: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    { weight: 6, arbitrary: fc.constantFrom(...SIMPLE).map((line) => [line]) },
    tie('body').map((lines) => ['2.times do |n|', ...indent(lines), 'end']),
    tie('body').map((lines) => ['{ a: 1 }.each do |key, value|', ...indent(lines), 'end']),
    tie('body').map((lines) => ['visit(count) do |level|', ...indent(lines), 'end']),
    tie('body').map((lines) => ['catch(:out) do', ...indent([...lines, 'throw :out']), 'end']),
    fc.tuple(tie('body'), tie('body')).map(([risky, cleanUp]) => [
      'begin', ...indent([...risky, 'raise IOError, text']),
      'rescue IOError => error', '  log << error.message', 'ensure', ...indent(cleanUp), 'end',
    ]),
    fc.tuple(tie('body'), tie('body')).map(([first, second]) => [
      'Fiber.new do', ...indent([...first, 'Fiber.yield', ...second]), 'end.tap(&:resume).resume',
    ]),
  ),
}));

export function generateProgram(seed) {
  return [
    'def visit(level)', '  deeper = level + 1', '  yield deeper', 'end',
    'count, log, text, table, closures = 0, [], +"", {}, []',
    'numbers = Enumerator.produce(1, &:succ)',
    'File.write("notes", "0")',
    ...fc.sample(body, { seed, numRuns: 3 }).flat(),
    '',
  ].join('\n');
}

export function shuffled(items, seed) {
  return fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0];
}
