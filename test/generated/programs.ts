// Programs that leave a frame in every way that Ruby has. Each scope has a local `x`, and `$tick` tells moments apart.

const PRELUDE = `$tick, x = 0, 1
def pure(x)
  doubled = x * 2
  doubled + 1
end
def short(x) = $tick += x
def twice(x)
  yield x
  $tick += 1
  yield x + 1
end`;

const SIMPLE = [
  '$tick += 1',
  '$tick += 1; puts $tick',
  'x = (x + $tick) % 4',
  '$tick += pure(x) + pure(1)',
  'short(1) + short(x)',
  '[1, 2].each { |x| $tick += x }',
  '$tick += 1 while $tick % 4 != 0',
  '$tick += Integer("many") rescue $tick += 1',
  '"at #{$tick}" =~ /(\\d+)/\nputs "matched #{$1}"',
  'puts [x, 3]\n  .map { |x| x + $tick }\n  .sum',
  'debugger',
  'debugger if x == 1',
  'debugger if $tick.even?',
];

/** Each `...` stands for further statements. */
const COMPOUND = [
  'if $tick.odd?\n...\nelse\n...\nend',
  'case x\nwhen 0, 2\n...\nelse\n...\nend',
  'laps# = 0\nwhile (laps# += 1) < 3\n...\nend',
  'for lap in 1..2\n...\nend',
  '2.times do |x|\n...\nend',
  '[0, 1, 2].each do |x|\nnext if x == 0\n...\nbreak if $tick.even?\nend',
  'twice(x) do |x|\n...\nend',
  'loop do\n...\nbreak\nend',
  'again# = lambda do |round|\nreturn if round > 1\n...\nagain#.call(round + 1)\n$tick += 1\nend\nagain#.call(0)',
  'catch(:out) do\n...\ntwice(x) { throw :out }\nend',
  'begin\n...\ntwice(x) { raise IOError }\nrescue IOError\n...\nensure\n...\nend',
  'begin\nbegin\nraise KeyError if x.odd?\nensure\n...\nend\nrescue KeyError\n$tick += 1\nend',
  'tries# = 0\nbegin\n...\nraise "again" if (tries# += 1) < 2\nrescue RuntimeError\nretry\nend',
  'fiber# = Fiber.new do\n...\nFiber.yield\n...\nend\nfiber#.resume\n$tick += 1\nfiber#.resume',
  'source# = Enumerator.new do |out|\n...\nout << 1\nend\nsource#.next',
];

/** `#` is the method's number. */
const METHODS = [
  'def work#(x)\n...\nend',
  'def work#(x)\nreturn if x < 1\n$tick += 1\nwork#(x - 1)\nwork#(x - 2)\n...\nend',
  'def work#(x)\n[1, 2].each do |item|\n...\nreturn item\nend\nensure\n$tick += 1\nend',
  'def work#(x)\n[x - 1, x - 2].each do |x|\nwork#(x) if x > 0\n...\nend\nend',
  'Object.define_method(:work#) do |x|\n...\nend',
];

const ENDINGS = ['puts $tick', 'exit $tick % 5', 'raise "the end"', 'at_exit do\nputs $tick\nend'];

export function generateProgram(dice) {
  let names = 0;
  const fill = (shape, number, depth, methods) =>
    shape.replaceAll(/(?<=[a-z])#/g, number).replaceAll('...', () => statements(depth, methods, 1 + dice.below(2)));
  const statement = (depth, methods) => {
    const roll = dice.below(10);
    if (roll < 4 && depth > 0) return fill(dice.pick(COMPOUND), names++, depth - 1, methods);
    return roll > 7 && methods > 0 ? `work${dice.below(methods)}(${dice.pick(['x', '2'])})` : dice.pick(SIMPLE);
  };
  const statements = (depth, methods, count) => Array.from({ length: count }, () => statement(depth, methods)).join('\n');

  const methods = [0, 1, 2].map((number) => fill(dice.pick(METHODS), number, 1, number));
  return [PRELUDE, ...methods, statements(2, 3, 5), 'work2(2)', statements(2, 3, 3), dice.pick(ENDINGS), ''].join('\n');
}
