import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { offersOf } from '../../src/main/project/offers';
import { testLaunch } from '../../src/main/project/test-launch';
import { isServer } from '../../src/shared/launches';
import { testsRunFrom } from '../support/one-test';
import { projectWith } from './support';

const offered = (project) => offersOf(project.folder).map(({ kind, launch }) => `${kind}: ${launch.command.join(' ')}`);

test('a project is offered what its files show it to have', () => {
  const railsFiles = { Gemfile: '', 'bin/rails': '', 'config/application.rb': '', 'config.ru': '', 'test/test_helper.rb': '' };
  const rails = projectWith(railsFiles);
  expect(offered(rails)).toEqual(['server: ruby bin/rails server']);
  chmodSync(rails.path('bin/rails'), 0o755);
  rails.write('test/models/a_test.rb', '');
  rails.write('spec/models/a_spec.rb', '');
  expect(offered(rails)).toEqual(['server: bin/rails server', 'tests: bin/rails test', 'specs: bundle exec rspec']);

  const rack3 = { Gemfile: '', 'config.ru': '', 'Gemfile.lock': 'GEM\n  specs:\n    puma (6.4.2)\n    rack (3.1.7)\n' };
  for (const [files, expected] of [
    [{ 'config.ru': '' }, ['server: rackup']],
    [rack3, ['server: bundle exec puma --bind tcp://127.0.0.1:9292']],
    [{ Rakefile: 'Rake::TestTask.new do |task|\nend' }, ['tests: rake test']],
    [{ Gemfile: '', Rakefile: 'Minitest::TestTask.create(:unit)' }, ['tests: bundle exec rake unit']],
    [{ Rakefile: 'task test: :compile do\nend' }, ['tests: rake test']],
    [{ Rakefile: '# Rake::TestTask.new\ntask :testing' }, []],
    [{ 'spec/a_spec.rb': 'describe(1) {}' }, ['specs: rspec']],
    [{ 'spec/a_spec.rb': 'require "minitest/autorun"' }, []],
    [{ 'main.rb': '' }, []],
  ]) expect(offered(projectWith(files))).toEqual(expected);
});

test('a server is known by its command, unless the configuration says', () => {
  const commands = ['bin/rails s -p 4000', 'bundle exec puma', 'bin/dev', 'bin/rails test', 'rspec spec/puma_spec.rb'];
  expect(commands.map((text) => isServer({ command: text.split(' ') }))).toEqual([true, true, true, false, false]);
  expect([isServer({ program: 'app.rb', server: true }), isServer({ command: ['puma'], server: false })]).toEqual([true, false]);
});

test('what a mark starts runs exactly its tests', async () => {
  const project = projectWith({
    'test/helper.rb': 'require "minitest/autorun"\ndef ran(name) = puts("<ran #{name}>")\n',
    'test/cart_test.rb': `
      require "helper"
      module Shop
        Cart = Class.new
        class CartTest < Minitest::Test  # @class
          def test_sum = ran("sum")      # @def
          def test_sum_twice = ran("twice")
          class Empty < Minitest::Test
            def test_sum
              ran("empty")               # @inside
            end
          end
        end
        describe Cart, "#add" do
          it("costs $5 (or so) / 1 €") { ran("special") }  # @special
          it "is not written yet"
          it { ran("first") }
          it { ran("second") }           # @anonymous
          describe "when full" do        # @describe
            [1, 2].each { |n| it("holds #{n}") { ran("holds") } }
          end
        end
        describe("Big Shop::Cart", "#add") { it("costs $5 (or so) / 1 €") { ran("other") } }
      end
    `,
    'test/unit_test.rb': `
      require "test/unit"
      class UnitTest < Test::Unit::TestCase  # @unit-class
        test("a b") { puts "<ran a b>" }     # @unit
        def test_c = puts("<ran c>")
      end
      class UnitTestToo < Test::Unit::TestCase
        def test_c = puts("<ran too>")
      end
    `,
  });
  const expected = {
    class: ['empty', 'sum', 'twice'], def: ['sum'], inside: ['empty'], special: ['special'], anonymous: ['second'],
    describe: ['holds', 'holds'], unit: ['a b'], 'unit-class': ['a b', 'c'],
  };
  for (const [marker, names] of Object.entries(expected)) {
    expect(await testsRunFrom(project, marker), marker).toEqual(names);
  }
  await expect(testLaunch(project.path('test/cart_test.rb'), 1)).rejects.toThrow('cart_test.rb:1 is in no minitest or RSpec test.');
});
