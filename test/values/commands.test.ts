import { execFile } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/dap-process';
import { Project } from '../support/project';

function inProject(files) {
  const project = new Project(files);
  onTestFinished(() => project.remove());
  return (...args) => new Promise((done) => {
    const child = execFile(process.execPath, [CLI, ...args], { cwd: project.folder }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, stdout, stderr }));
    child.stdin.on('error', () => undefined).end('typed\n');
  });
}

const FILES = {
  'my café': `
    def double(n)
      # A comment.
      n * 2
    end
    word = $stdin.gets.chomp
    debugger
    puts "printed"
    double(ARGV.size)
    exit 3
    :never
  `,
  'bad.rb': 'def a(\n',
  'wide.rb': Buffer.from('\uFEFFp 1\n', 'utf16le'),
  'gate.rb': 'x = 1\ndef a = x\n[1].each { |x| }\n',
  'clean.rb': 'p 1\n',
};

test('inspect prints the stack, the variables and the results', async () => {
  const bindscope = inProject(FILES);
  expect(await bindscope('inspect', 'my café:2', '--eval', 'n + 1', '--eval', 'raise "no"', '--', 'a', '--b')).toEqual({
    code: 1,
    stderr: 'printed\nbindscope: line 2 has no code, so this is line 3.\n',
    stdout: [
      '#0 Object#double at my café:3', '  Method double', '    n = 2  (parameter)', '  self', '    self = main',
      '#1 <main> at my café:8', '  Top level', '    word = "typed"', '  self', '    self = main',
      '', 'n + 1 => 3', 'raise "no" raised RuntimeError: no', '',
    ].join('\n'),
  });

  const { code, stdout } = await bindscope('inspect', 'my café:3', '--json', '--frame', '1', '--eval', 'word');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    frames: [{ index: 0, line: 3, variables: [{ name: 'n', value: '0', type: 'Integer' }, { name: 'self' }] }, { line: 8 }],
    evaluations: [{ expression: 'word', result: '"typed"' }],
  });
});

test.each([
  [['clean.rb'], 'Give FILE:LINE'],
  [['clean.rb:0'], 'Give FILE:LINE'],
  [['clean.rb:2'], 'clean.rb has no line 2'],
  [['gone.rb:1'], 'gone.rb does not exist'],
  [['.:1'], 'is a folder'],
  [['wide.rb:1'], 'UTF-16LE'],
  [['bad.rb:1'], 'bad.rb:1:7: syntax error'],
  [['clean.rb:1', '--frame', 'x'], '--frame takes a number'],
  [['clean.rb:1', '--frame', '5'], 'There is no frame 5'],
  [['my café:10'], 'exited with status 3 without reaching my café:10'],
])('inspect %j fails in one line', async (args, message) => {
  const { code, stdout, stderr } = await inProject(FILES)('inspect', ...args);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr.replace('printed\n', '').split('\n')).toEqual([expect.stringContaining(message), '']);
});

test('check lists findings, and goes on past a file that it cannot read', async () => {
  const bindscope = inProject(FILES);
  expect(await bindscope('check', 'clean.rb', '--json')).toEqual({ code: 0, stdout: '[]\n', stderr: '' });
  expect(await bindscope('check', 'gate.rb')).toMatchObject({ code: 1, stdout: expect.stringMatching(/^gate.rb:2:9: warning: .* \[scope-gate\]\n$/) });

  const { code, stdout, stderr } = await bindscope('check', 'bad.rb', 'gate.rb', '--json', '--hints');
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^bindscope: bad.rb:1:\d+: syntax error.*\n$/)]);
  expect(JSON.parse(stdout)).toMatchObject([
    { file: 'gate.rb', line: 2, column: 9, rule: 'scope-gate', message: expect.stringContaining('`def` starts a new scope') },
    { rule: 'shadowed-local' },
  ]);
});
