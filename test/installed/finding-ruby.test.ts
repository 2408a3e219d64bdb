import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { findRuby } from '../../src/main/engines/installed/ruby/find-ruby';
import { debuggerFor, projectWith } from './support';

const [RUBY, VERSION] = execFileSync('ruby', ['-e', 'puts RbConfig.ruby, RUBY_VERSION'], { encoding: 'utf8' }).split('\n');

/** A home folder in which each of `rubies` is the machine's Ruby, and whose PATH has none. */
function homeWith(files, ...rubies) {
  const home = projectWith({ 'app/main.rb': '', ...files });
  for (const name of Object.keys(files)) chmodSync(home.path(name), 0o755);
  for (const name of rubies) {
    mkdirSync(dirname(home.path(name)), { recursive: true });
    symlinkSync(RUBY, home.path(name));
  }
  const shell = home.path('shell');
  if (!existsSync(shell)) home.write('shell', '#!/bin/sh\neval "$4"\n');
  chmodSync(shell, 0o755);
  const env = { HOME: home.folder, PATH: home.path('bin'), SHELL: shell };
  const find = (rubyPath?) => findRuby({ script: 'main.rb', args: [], cwd: home.path('app'), env }, rubyPath);
  return { home, find };
}

test.each([
  ['rbenv', '.rbenv/versions/3.3.1', '.ruby-version', '3.3.1\r\n'],
  ['rvm', '.rvm/rubies/ruby-3.3.1', '.ruby-version', 'ruby-3.3.1@shop'],
  ['chruby', '.rubies/ruby-3.3.1', '.ruby-version', '3.3\n'],
  ['asdf', '.asdf/installs/ruby/3.3.1', '.tool-versions', 'nodejs 20.1.0\nruby 3.3.1 # pinned\n'],
  ['mise', '.local/share/mise/installs/ruby/3.3.1', 'mise.toml', '[tools]\nruby = "3.3"\n'],
])('the version file picks a Ruby of %s, and no manager runs', async (manager, folder, file, text) => {
  const trap = '#!/bin/sh\n: > "$HOME/ran"\n';
  const { home, find } = homeWith(
    { [`app/${file}`]: text, [`bin/${manager}`]: trap, 'bin/ruby': trap, shell: trap },
    `${folder}/bin/ruby`, `${folder.replace('3.3.1', '3.30.0')}/bin/ruby`,
  );
  const ruby = await find();
  expect(ruby).toMatchObject({ path: home.path(`${folder}/bin/ruby`), origin: expect.stringContaining(`from ${manager}.`) });
  expect(ruby.env.PATH.split(':')[0]).toBe(home.path(`${folder}/bin`));
  expect(existsSync(home.path('ran'))).toBe(false);
});

test("PATH comes first, then the login shell's, then a manager's default", async () => {
  const profile = { shell: '#!/bin/sh\necho "Welcome back"; PATH="$HOME/login"; eval "$4"\n' };
  const managed = ['.rbenv/versions/3.2.0/bin/ruby', '.rbenv/versions/3.4.0/bin/ruby'];
  for (const rubies of [['bin/ruby', 'login/ruby'], ['login/ruby', ...managed], managed]) {
    const { home, find } = homeWith({ ...profile, '.rbenv/version': '3.2.0\n' }, ...rubies);
    expect(await find()).toMatchObject({ path: home.path(rubies[0]), version: VERSION });
  }
});

test('a version that is not installed is said so, and a version file cannot name a path', async () => {
  const { home, find } = homeWith({ 'app/.ruby-version': '../../app/own' }, 'bin/ruby', 'app/own/bin/ruby', '.rbenv/versions/3.2.0/bin/ruby');
  expect(await find()).toMatchObject({ path: home.path('bin/ruby'), origin: expect.stringContaining('which was not found') });
});

test('a Ruby that is absent, too old or not CRuby gets advice', async () => {
  const saying = (text) => `#!/bin/sh\necho "${text}"\n`;
  const { home, find } = homeWith({
    old: saying('ruby 2.7.8p225 (2023-03-30) [x86_64-linux]'),
    jruby: saying('jruby 9.4.5.0 (3.1.4) 2023-11-02 OpenJDK'),
    other: '#!/bin/sh\necho broken >&2; exit 1\n',
  }, 'named/bin/ruby');
  await expect(find()).rejects.toThrow(/No Ruby was found.*needs CRuby 3\.1 or later/);
  await expect(find('../old')).rejects.toThrow(/is Ruby 2\.7\.8, which is too old\..*install one/);
  await expect(find('~/jruby')).rejects.toThrow('is jruby 9.4.5, not CRuby');
  await expect(find('~/other')).rejects.toThrow('is not a working Ruby (broken)');
  await expect(find('/no/ruby')).rejects.toThrow('does not exist');
  expect(await find('~/named')).toMatchObject({ path: home.path('named/bin/ruby') });
});

test.each([
  [{ 'main.rb': 'require "json"\nrequire "stringio"\ndef system = 1\nputs "Thread.new", system # `fork`' }, 'embedded', 'no Gemfile'],
  [{ 'main.rb': '', Gemfile: '' }, 'installed', 'The project has a Gemfile.'],
  [{ 'main.rb': '', '.tool-versions': `ruby ${VERSION}` }, 'installed', 'The project has a .tool-versions.'],
  [{ 'main.rb': 'require_relative "lib/a"', 'lib/a.rb': 'Thread.new { 1 }.join' }, 'installed', 'The program uses threads.'],
  [{ 'main.rb': 'require "zeitwerk"' }, 'installed', 'The program requires zeitwerk.'],
  [{ 'main.rb': 'puts `true`' }, 'installed', 'The program starts other processes.'],
])('auto chooses for %j', async (files, kind, reason) => {
  const ruby = debuggerFor(projectWith(files), { engine: 'auto' });
  expect([await ruby.start(), ruby.exitCode]).toEqual(['exited', 0]);
  expect((await ruby.dap.nextEvent('bindscope/engine')).body).toMatchObject({ kind, reason: expect.stringContaining(reason) });
});

test('auto falls back on the embedded Ruby when none is installed', async () => {
  const { home } = homeWith({ 'app/Gemfile': '' });
  const env = { HOME: home.folder, PATH: home.path('bin'), SHELL: home.path('shell') };
  const ruby = debuggerFor(home, { engine: 'auto', program: home.path('app/main.rb'), env });
  expect(await ruby.start()).toBe('exited');
  expect((await ruby.dap.nextEvent('bindscope/engine')).body).toMatchObject({ kind: 'embedded', reason: expect.stringContaining('No Ruby was found') });
});
