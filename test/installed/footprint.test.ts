import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { debuggerFor, installed, projectWith } from './support';

const REPORT = `
  puts "start"  # @stop
  p $0, ARGV, __FILE__, caller(0), Thread.list.size, $VERBOSE, $?, File.open(__FILE__).fileno
  p ENV.to_h.sort, \`env\`.lines.sort, \`ruby -e "p defined?(Bindscope)"\`
  puts $LOADED_FEATURES
  p Gem.loaded_specs.keys.sort, Object.ancestors, Process.singleton_class.ancestors
  p %i[Fiddle JSON Socket Set Timeout].select { |name| Object.const_defined?(name) }
  p((spawn("/no/such/command") rescue [$!.message, $!.backtrace]))
  $stdout.write("\\xC3\\xA9\\r\\n")
  warn "to stderr"
  exit 3
`;

test.each([
  ['a file', { program: 'main.rb' }, ['ruby', 'main.rb']],
  ['`bundle exec` with an empty Gemfile', { command: ['bundle', 'exec', 'ruby', 'main.rb'] }, ['bundle', 'exec', 'ruby', 'main.rb']],
])('%s sees what it would see without Bindscope', async (_title, launch, [file, ...words]) => {
  const project = projectWith({ 'main.rb': REPORT, Gemfile: '' });
  const args = ['a b', '$HOME', '-x'];
  const removed = Object.fromEntries(Object.keys(process.env).map((name) => [name, null]));
  const env = { PATH: process.env.PATH, HOME: project.folder, RUBYOPT: '-W1', GREETING: 'héllo' };
  const run = () => spawnSync(file, [...words, ...args], { cwd: project.folder, env, encoding: 'utf8' });
  // Bundler loads more in the run that writes its lock file.
  const plain = run() && run();
  const ruby = debuggerFor(project, { ...launch, args, env: { ...removed, ...env } });
  await ruby.runTo('stop');
  await ruby.locals();
  await ruby.evaluate('1 + 1');
  await ruby.continue();
  expect(plain.status).toBe(3);
  expect(ruby.stdout).toBe(plain.stdout);
  expect([ruby.exitCode, ruby.stderr]).toEqual([3, plain.stderr]);
});

installed('the program can load Fiddle itself, and finds no agent among its features', `
  p $LOADED_FEATURES.grep(/fiddle|bindscope_boot/)
  p require("fiddle")
  length = Fiddle::Function.new(Fiddle::Handle::DEFAULT["strlen"], [Fiddle::TYPE_VOIDP], Fiddle::TYPE_INT).call("four")
  p length  # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('length += 1')).toBe('5');
  await ruby.continue();
  expect([ruby.stdout, ruby.stderr]).toEqual(['[]\ntrue\n5\n', '']);
});

installed('Ruby still finds a deadlock', `
  puts "waiting"  # @stop
  Thread.new { Queue.new.pop }.join
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stderr).toMatch(/No live threads left\. Deadlock\?.*\n2 threads, 2 sleeps/);
});

test('Bindscope can be installed in a folder whose name has a space', () => {
  const project = projectWith({ 'main.rb': 'seen = [ENV["RUBYOPT"], ENV["RUBYLIB"], $:.grep(/boot/)]\nseen.size\n' });
  for (const part of ['main', 'agent']) cpSync(resolve('out', part), project.path(`My Apps/out/${part}`), { recursive: true });
  symlinkSync(resolve('node_modules'), project.path('My Apps/node_modules'));
  const words = [project.path('My Apps/out/main/cli.js'), 'inspect', 'main.rb:2', '--engine', 'installed', '--eval', 'seen'];
  const env = { ...process.env, RUBYOPT: undefined, RUBYLIB: undefined };
  expect(spawnSync(process.execPath, words, { cwd: project.folder, env, encoding: 'utf8' }).stdout).toContain('[nil, nil, []]');
});
