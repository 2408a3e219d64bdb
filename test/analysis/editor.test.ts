import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analysis } from '../../src/main/analysis';
import { completionQuery } from '../../src/main/session/values/completions';

const SOURCE = `sum = 0
[1].each { |sum| p "😀", sum }
[2].each do |n|
  sum += n + @base + Shop::TAX + rate
end
def other(sum) = sum
`;

test('a syntax error is placed in UTF-16 columns', async () => {
  expect(await analysis.syntaxErrors('p "😀" )')).toContainEqual(expect.objectContaining({ line: 1, column: 8 }));
  expect(await analysis.syntaxErrors('# encoding: binary\n/\\xff/')).toEqual([]);
});

test('code that is nested beyond reason is refused, and the parser still works', async () => {
  await expect(analysis.findings(`${'['.repeat(50_000)}${']'.repeat(50_000)}`)).rejects.toThrow('nested too deeply');
  await expect(analysis.findings(`x = 1${' + 1'.repeat(50_000)}`)).rejects.toThrow('nested too deeply');
  expect(await analysis.syntaxErrors('p 1')).toEqual([]);
});

test.each([
  'def a', '[1,', 'x = {', 'case x', '1 +', 'x.', '"open', '<<~A\n text', 'a do |x|', 'if x\nelse', '1 \\', 'def a(b,', '%w[a', '=begin',
])('%j waits for more', async (text) => expect(await analysis.isComplete(text)).toBe(false));

test.each([
  '', '1', 'end', 'def a; )', 'foo(1 2', 'yield', 'break', '1 # \\', '<<~A\n text\nA', '$\\', '1 +* 2',
])('%j is complete, or wrong whatever follows', async (text) => expect(await analysis.isComplete(text)).toBe(true));

test('the uses of a variable leave out its namesakes', async () => {
  const uses = async (line, column) => (await analysis.usesAt(SOURCE, { line, column })).map((use) => `${use.kind} ${use.line}:${use.column}`);
  expect(await uses(4, 3)).toEqual(['declaration 1:1', 'write 4:3']);
  expect(await uses(2, 16)).toEqual(['declaration 2:13', 'read 2:26']);
  expect(await uses(3, 6)).toEqual([]);
  expect(await analysis.localsByLine(SOURCE, 4)).toEqual([
    { line: 1, names: ['sum'] }, { line: 3, names: ['n'] }, { line: 4, names: ['sum', 'n'] },
  ]);
});

test('hovering finds a name, and only a local that the frame can see', async () => {
  const hover = (line, column) => analysis.hoverableAt(SOURCE, { line, column }, 4);
  const found = await Promise.all([3, 15, 23, 29, 35].map((column) => hover(4, column)));
  expect(found.map(({ kind, expression }) => `${kind} ${expression}`))
    .toEqual(['local sum', 'instanceVariable @base', 'constant Shop', 'constant Shop::TAX', 'call rate']);
  expect([await hover(2, 26), await hover(6, 18), await hover(3, 6)]).toEqual([null, null, null]);
});

test('tests are found by line, with what selects them', async () => {
  const summary = async (text) =>
    (await analysis.runnableTests(text)).map(({ line, framework, kind, filter }) => [line, framework, kind, filter]);
  expect(await summary('module A\nclass BTest < Minitest::Test\ndef test_x; end\ndef helper; end\ntest "y z" do end\nend\nend')).toEqual([
    [2, 'minitest', 'group', '/^A::BTest(#|::)/'], [3, 'minitest', 'test', '/^A::BTest#test_x$/'], [5, 'minitest', 'test', '/^A::BTest#test_y_z$/'],
  ]);
  expect(await summary('RSpec.describe A do\ncontext "b" do\nit { is_expected.to be }\nend\nend')).toEqual([
    [1, 'rspec', 'group', undefined], [2, 'rspec', 'group', undefined], [3, 'rspec', 'test', undefined],
  ]);
  expect((await summary('require "minitest/autorun"\ndescribe "a" do\nit "b?" do end\nend'))[1]).toEqual(
    [3, 'minitest', 'test', '/^a#test_\\d+_b\\?$/'],
  );
  expect(await summary('example "x" do end\nshop.describe("y") { }')).toEqual([]);
});

test('half-typed code never breaks an analysis, and every use found is the name itself', async () => {
  const tokens = fc.constantFrom(
    'x', 'é', '=', '+=', '1', ' ', '\n', '.', '::', '{', '}', '|', 'do', 'end', 'def a', 'class B', '->', '(', ')', ',', '"😀"', 'x:',
    '_1', 'it', 'for x in', 'in', '=>', '/(?<x>.)/ =~ ', '*', '&', ';', 'eval("x=1")',
  );
  await fc.assert(fc.asyncProperty(fc.array(tokens, { maxLength: 25 }), fc.nat(30), async (parts, at) => {
    const text = parts.join('');
    const position = { line: 1, column: at + 1 };
    await Promise.all([
      analysis.findings(text), analysis.isComplete(text), analysis.runnableTests(text), analysis.localsByLine(text, 2),
      analysis.hoverableAt(text, position, 1),
    ]);
    const names = (await analysis.usesAt(text, position)).map((use) => text.split('\n')[use.line - 1].slice(use.column - 1, use.endColumn - 1));
    expect(new Set(names).size).toBeLessThan(2);
    expect(text.endsWith(completionQuery(text)?.prefix ?? '')).toBe(true);
  }), { seed: 7, numRuns: 2000 });
});
