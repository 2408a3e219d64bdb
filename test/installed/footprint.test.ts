import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BlockArgumentNode } from '@ruby/prism/src/nodes.js';
import { expect, test } from 'vitest';
import { parse } from '../../src/main/analysis/prism';
import { isBlock, walk } from '../../src/main/analysis/tree';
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

test('Fiddle is found by its path when it is a gem, as from Ruby 4.0 on', async () => {
  const project = projectWith({
    'main.rb': 'total = 1\np [total, defined?(Fiddle), Gem.loaded_specs["fiddle"]] # @stop\n',
    // The command line's -r comes before the agent's.
    'move_fiddle.rb': `
      extension = $LOAD_PATH.resolve_feature_path("fiddle.so")&.last
      if extension
        folder = "gems/extensions/any/#{Gem.extension_api_version}/fiddle-1.1.8"
        system("mkdir", "-p", folder)
        File.symlink(extension, "#{folder}/#{File.basename(extension)}")
        $LOAD_PATH.delete(File.dirname(extension))
      end
    `,
  });
  const ruby = debuggerFor(project, { command: ['ruby', '-r./move_fiddle', 'main.rb'], env: { GEM_PATH: project.path('gems') } });
  await ruby.runTo('stop');
  await ruby.evaluate('total += 1');
  await ruby.continue();
  expect(ruby.stdout).toBe('[2, nil, nil]\n');
});

test('the agent forwards no anonymous block inside a block, which Ruby 3.3.0 cannot parse', async () => {
  const offences = [];
  for (const name of readdirSync('src/agent', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.rb'))) {
    walk((await parse(readFileSync(join('src/agent', name), 'utf8'))).root, (node, ancestors) => {
      if (node instanceof BlockArgumentNode && !node.expression && ancestors.some(isBlock)) offences.push(name);
    });
  }
  expect(offences.filter((name) => !name.startsWith('embedded'))).toEqual([]);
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

for (const compacting of [false, true]) {
  installed(`stacks are read correctly while the collector ${compacting ? 'moves' : 'frees'} objects`, `
    GC.auto_compact = ${compacting}
    def dig(depth, label = "level #{depth}")
      depth.zero? ? raise(KeyError, label) : [depth].each { dig(depth - 1) }
    rescue KeyError
      GC.stress = false
      raise if depth < 3
    end
    2.times do
      GC.stress = true
      dig(3)
    end
    GC.stress = true
    dig(2)
  `, async (ruby) => {
    await ruby.launch();
    await ruby.request('setExceptionBreakpoints', { filters: ['uncaught'] });
    await ruby.start();
    expect([ruby.stop.text, await ruby.evaluate('label')]).toEqual(['KeyError: level 0', '"level 0"']);
    expect([await ruby.continue(), ruby.exitCode]).toEqual(['exited', 1]);
  });
}

installed('a program that has frozen Thread can be evaluated in', `
  [Thread, Thread.singleton_class].each(&:freeze)
  puts "frozen" # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('6 * 7')).toBe('42');
});
