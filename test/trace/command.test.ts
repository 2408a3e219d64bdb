import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/dap-process';
import { Project } from '../support/project';

function projectWith(files) {
  const project = new Project(files);
  onTestFinished(() => project.remove());
  return project;
}

function start(project, args) {
  const child = spawn(process.execPath, [CLI, 'trace', ...args], { cwd: project.folder });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].setEncoding('utf8').on('data', (text) => (seen[stream] += text));
  return { child, seen, ended: once(child, 'close').then(([code]) => ({ ...seen, code })) };
}

function run(project, args, input = '') {
  const { child, ended } = start(project, args);
  child.stdin.on('error', () => undefined).end(input);
  return ended;
}

const parseLines = (text) => text.trimEnd().split('\n').map((line) => JSON.parse(line));

/** The slices of a Chrome trace, after checking that they nest and that time never goes back. */
function slicesOf(text) {
  const tracks = {};
  const slices = [];
  for (const event of JSON.parse(text).traceEvents.filter(({ ph }) => ph !== 'M')) {
    const track = (tracks[event.tid] ??= { open: [], ts: 0 });
    expect(event.ts).toBeGreaterThanOrEqual(track.ts);
    track.ts = event.ts;
    if (event.ph === 'B') for (const list of [slices, track.open]) list.push(event.name);
    if (event.ph === 'E') expect(track.open.pop()).toBe(event.name);
  }
  expect(Object.values(tracks).flatMap(({ open }) => open)).toEqual([]);
  return slices;
}

const VARIED = `
  module Greeting
    def greet(name) = "hi #{name}"
  end
  class Person
    include Greeting
    attr_reader :age
    class << self
      def make = new
    end
    define_method(:twice) { |n| n * 2 }
    def old_name = age
    alias new_name old_name
  end
  class Child < Person; end
  child = Child.make
  child.greet("you")
  child.twice(2)
  child.new_name
  [1, 2].map { |n| n.to_s }
  Fiber.new { child.greet("fiber") }.resume
  begin
    [].fetch(1)
  rescue IndexError
    child.age
  end
`;

const ORACLE = `
  rows = []
  set_trace_func(proc { |event, file, line, id, _, owner| rows << [event, line, id, owner || nil].join(" ") if file.end_with?("main.rb") && line > 0 })
  load "./main.rb"
  set_trace_func(nil)
  puts rows
`;

describe.each(process.env.ENGINES?.split(',') ?? ['embedded', 'installed'])('bindscope trace (%s)', (engine) => {
  test('reports what set_trace_func reports', async () => {
    const project = projectWith({ 'main.rb': VARIED, 'oracle.rb': ORACLE });
    const events = 'line,call,return,c-call,c_return,class,end,raise';
    const traced = await run(project, ['main.rb', '--engine', engine, '--format', 'jsonl', '--events', events]);
    const expected = engine === 'installed'
      ? execFileSync('ruby', ['oracle.rb'], { cwd: project.folder, encoding: 'utf8' })
      : (await run(project, ['oracle.rb', '--engine', engine, '--events', 'class', '--output', 'unused'])).stdout;
    const rows = parseLines(traced.stdout);
    expect(rows.length).toBeGreaterThan(80);
    expect(rows.map((row) => [row.event, row.line, row.id, row.class].join(' '))).toEqual(expected.split('\n').slice(0, -1));
    expect(rows[0]).toMatchObject({ event: 'line', file: 'main.rb', line: 1, id: null, class: null });
  });

  test('passes on input, arguments and the exit code, and keeps stdout for the trace', async () => {
    const project = projectWith({ 'main.rb': `
      require "ostruct"
      def greet(name) = puts("hi #{OpenStruct.new(name: name).name}")
      greet(ARGV[0])
      debugger
      at_exit { greet($stdin.read) }
      exit 7
    ` });
    const common = ['main.rb', '--engine', engine, '--events', 'call'];
    expect(await run(project, [...common, '--', '-x'], 'you')).toEqual({
      stdout: 'call     main.rb:2   Object#greet(name: "-x")\ncall     main.rb:2   Object#greet(name: "you")\n',
      stderr: 'hi -x\nhi you\n',
      code: 7,
    });
    project.write('out.jsonl', 'old\n'.repeat(100_000));
    const toFile = await run(project, [...common, '--format', 'jsonl', '--libraries', '--output', 'out.jsonl', 'me']);
    expect(toFile).toEqual({ stdout: 'hi me\nhi \n', stderr: '', code: 7 });
    expect(parseLines(readFileSync(project.path('out.jsonl'), 'utf8')).map((row) => row.class)).toContain('OpenStruct');
  });

  test('writes a balanced Chrome trace after an exception, and after Ctrl+C', async () => {
    const project = projectWith({
      'fails.rb': 'def deep(n) = n.zero? ? raise("no") : deep(n - 1)\nFiber.new { [1].each { Fiber.yield } }.resume\ndeep(2)\n',
      'waits.rb': 'def wait = sleep\ntrap("INT") { warn "ignored" }\nloop { wait }\n',
    });
    const options = ['--engine', engine, '--format', 'chrome', '--events', 'call,b_call,raise'];
    const failed = await run(project, ['fails.rb', ...options]);
    expect(slicesOf(failed.stdout)).toEqual(['block', 'block', 'Object#deep', 'Object#deep', 'Object#deep']);
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringContaining('no (RuntimeError)') });

    const { child, seen, ended } = start(project, ['waits.rb', ...options]);
    while (!seen.stdout.includes('Object#wait')) await once(child.stdout, 'data');
    child.kill('SIGINT');
    while (!seen.stderr.includes('ignored')) await once(child.stderr, 'data');
    child.kill('SIGINT');
    const interrupted = await ended;
    expect(slicesOf(interrupted.stdout)).toContain('Object#wait');
    expect(interrupted.code).toBe(130);
  });

  test('ends an endless program when the reader goes away', async () => {
    const { child, ended } = start(projectWith({ 'main.rb': 'loop { 1.to_s }' }), ['main.rb', '--engine', engine]);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });
});

test('bad input gets one clear line, and no file is harmed', async () => {
  const project = projectWith({ 'main.rb': 'p 1\n' });
  const cases = [
    [['main.rb', '--events', 'call,lines'], /no trace event "lines"/],
    [['main.rb', '--events', ','], /at least one event/],
    [['main.rb', '--format', 'xml'], /text, jsonl, chrome/],
    [['absent.rb', '--output', 'out.txt'], /absent\.rb/],
    [['main.rb', '--output', 'no/folder.txt'], /its folder does not exist/],
    [['main.rb', '--output', './main.rb'], /the program itself/],
  ];
  for (const [args, message] of cases) {
    const { stdout, stderr, code } = await run(project, args);
    expect({ stdout, lines: stderr.trimEnd().split('\n'), failed: code !== 0 }).toEqual({ stdout: '', lines: [expect.stringMatching(message)], failed: true });
  }
  expect([readFileSync(project.path('main.rb'), 'utf8'), existsSync(project.path('out.txt'))]).toEqual(['p 1\n', false]);
});
