import { expect, test } from 'vitest';
import { foldFrames } from '../../src/renderer/features/stack/folds';
import { libraryName } from '../../src/shared/libraries';

const gem = (name) => ({ kind: 'library', source: { path: `/var/lib/gems/3.1.0/gems/${name}-1.2/lib/x.rb` } });
const user = { kind: 'user', source: { path: '/shop/a.rb' } };
const native = { kind: 'native' };
const frames = [user, native, user, gem('rack'), native, gem('rack'), gem('rack-test'), gem('puma'), user, gem('rake')];

const rows = (opened, shown) => foldFrames(frames, frames.length, opened, shown)
  .map((row) => (typeof row === 'number' ? row : `${row.count} in ${row.libraries.join(' ')}`));

test('a run of library frames folds, opens, and never hides the selected frame', () => {
  expect(rows([], [0])).toEqual([0, 1, 2, '5 in rack rack-test puma', 8, 9]);
  expect(rows([], [5])).toEqual([0, 1, 2, '2 in rack', 5, '2 in rack-test puma', 8, 9]);
  const { key } = foldFrames(frames, frames.length, [], [])[3];
  expect(rows([key], [0])).toEqual([0, 1, 2, '5 in rack rack-test puma', 3, 4, 5, 6, 7, 8, 9]);
});

test.each([
  ['/app/vendor/bundle/ruby/3.3.0/gems/nokogiri-1.16.0-x86_64-linux/lib/nokogiri.rb', 'nokogiri'],
  ['/home/a/.rvm/gems/ruby-3.3.0/gems/net-http-0.4.1/lib/net/http.rb', 'net-http'],
  ['/gems/3.3.0/bundler/gems/rails-0a1b2c3d4e5f/actionpack/lib/abstract_controller.rb', 'actionpack'],
  ['/gems/3.3.0/bundler/gems/my-gem-0a1b2c3d4e5f/lib/my_gem.rb', 'my-gem'],
  ['/usr/lib/ruby/vendor_ruby/rack/head.rb', 'rack'],
  ['/usr/lib/ruby/3.1.0/set.rb', 'Ruby'],
  ['C:\\Ruby33\\lib\\ruby\\gems\\3.3.0\\gems\\rake-13.1.0\\lib\\rake.rb', 'rake'],
])('%s is of %s', (path, name) => {
  expect(libraryName(path)).toBe(name);
});
