import { expect, test } from 'vitest';
import { analysis } from '../../src/main/analysis';

const inClass = (body) => `class A\nattr_accessor :n\ndef size = 1\ndef go(rows)\n${body}\nend\nend`;
const found = async (text) => (await analysis.findings(text)).map(({ rule, severity, line, column }) => `${severity} ${rule} ${line}:${column}`);

test.each([
  [inClass('n -= 1'), 'warning local-instead-of-setter 5:1'],
  [inClass('n = n + 1\np n'), 'warning local-instead-of-setter 5:1'],
  [inClass('rows.each { n = 0 }'), 'warning local-instead-of-setter 5:13'],
  [inClass('n = 0\np n'), 'hint local-instead-of-setter 5:1'],
  ['P = Struct.new(:x) do\ndef go\nx += 1\nend\nend', 'warning local-instead-of-setter 3:1'],
  ['class A\ndef n=(v); end\nend\nclass B < A\ndef go\nn = 1\nend\nend', 'warning local-instead-of-setter 6:1'],
  [inClass('size = size + 1'), 'warning local-hides-method 5:1'],
  [inClass('size = 2\np size'), 'hint local-hides-method 5:1'],
  ['def f = 1\np x if x = f', 'warning read-before-assignment 2:3'],
  ['class A < B\ndef go\np x if (x = f)\nend\nend', 'warning read-before-assignment 3:3'],
  ['show = -> { total }\ntotal = 1', 'warning read-before-assignment 1:13'],
  ['[1].each { |n| last = n }\np "😀", last', 'warning block-local-read-outside 2:9'],
  ['class A < B\ndef go\nrows.each { params = 1 }\nparams\nend\nend', 'hint block-local-read-outside 4:1'],
  ['class A\nattr_reader :n\nend\n[1].each { n = 1 }\np n', 'warning block-local-read-outside 5:3'],
  ['x = 1\n[1].each { |x| p x }', 'hint shadowed-local 2:13'],
  ['all = []\nfor i in 1..3\nall << -> { i }\nend', 'warning shared-loop-variable 3:13'],
  ['i = 0\nwhile i < 3\njob = proc { i }\n@jobs.push(job)\ni += 1\nend', 'warning shared-loop-variable 3:14'],
  ['for i in 1..3\nThread.new { p i }\nend', 'warning shared-loop-variable 2:16'],
  ['limit = 1\ndef over? = limit', 'warning scope-gate 2:13'],
  ['limit = 1\nclass A\np limit\nend', 'warning scope-gate 3:3'],
  ['eval("y = 1")\np y', 'warning eval-local 2:3'],
])('%j has a finding', async (text, finding) => expect(await found(text)).toEqual([finding]));

test.each([
  inClass('self.n -= 1'),
  'class A\nattr_accessor :n\ndef initialize(n) = @n = n\ndef self.make\nn = 1\nend\nend',
  inClass('other.instance_eval { n = 1 }'),
  'x = nil\n[1].each { x = 1 }\np x',
  'def last = 1\nrun { last = 2 }\np last',
  'class A\ndef go\nrows.each { step = 1 }\nstep\nend\nend\nclass B < A\ndef step = 2\nend',
  'describe "a" do\nlet(:user) { 1 }\nbefore { user = 2 }\nit { user }\nend',
  'p defined?(x)\nx = 1',
  'x = 1\n[1].each { |_x; x| x }',
  '[1].each { |x| x }\nx = 1',
  'all = []\n3.times { |i| all << -> { i } }',
  'for i in 1..3\n[1].each { p i }\n-> { i }.call\nThread.new(i) { |own| own }\nThread.new { i }.join\nend',
  'all = []\nfor i in 1..3\n[i].each { |own| all << -> { own } }\nend',
  'name = 1\nclass A\np name\nend',
  'limit = 1\ndefine_method(:over?) { limit }',
  'y = nil\neval("y = 1")\np y',
  'p x if x = (',
])('%j has none', async (text) => expect(await found(text)).toEqual([]));
