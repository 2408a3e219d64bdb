import { chmodSync } from 'node:fs';
import { expect } from 'vitest';
import { eventually, installed } from './support';

const CART = `
  class Cart
    def total(prices)
      sum = prices.sum
      sum * 2           # @total
    end
  end
`;
const CART_TEST = `
  require "minitest/autorun"
  require_relative "../lib/cart"
  class CartTest < Minitest::Test
    def test_total
      prices = [1, 2]
      assert_equal 6, Cart.new.total(prices)
      assert true       # @next
    end
  end
`;

installed('a minitest test stops under Bundler', {
  Gemfile: 'gem "minitest"\n', 'lib/cart.rb': CART, 'test/cart_test.rb': CART_TEST,
}, async (ruby) => {
  await ruby.runTo('total');
  expect(await ruby.locals()).toEqual({ prices: '[1, 2]', sum: '3' });
  expect(await ruby.evaluate('[name, prices]', 1)).toBe('["test_total", [1, 2]]');
  expect(await ruby.evaluate('[Bundler.definition.dependencies.map(&:name), defined?(Fiddle), defined?(JSON)]')).toBe('[["minitest"], nil, nil]');
  expect((await ruby.request('threads')).threads[0]).toEqual({ id: 1, name: 'main' });
  expect(await ruby.stepOver()).toBe('next');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, expect.stringContaining('1 runs, 2 assertions, 0 failures')]);
}, { command: ['bundle', 'exec', 'ruby', 'test/cart_test.rb'] });

installed('an RSpec example stops under Bundler', {
  Gemfile: 'gem "rspec"\n',
  'lib/cart.rb': CART,
  'spec/cart_spec.rb': `
    require "cart"
    RSpec.describe Cart do
      let(:prices) { [4, 5] }
      it("is not run") { Cart.new.total([]) }
      it "doubles" do
        expect(subject.total(prices)).to eq 20  # @example
      end
    end
  `,
}, async (ruby) => {
  await ruby.runTo('example');
  expect(await ruby.evaluate('prices')).toBe('[4, 5]');
  await ruby.runTo('total');
  await ruby.evaluate('sum += 1');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toContain('1 example, 0 failures');
}, { command: ['bundle', 'exec', 'rspec', 'spec/cart_spec.rb:5'] });

installed('the tests that a Rake task starts are debugged', {
  Gemfile: 'gem "minitest"\ngem "rake"\n',
  Rakefile: 'require "rake/testtask"\nRake::TestTask.new { |task| task.pattern = "test/*_test.rb" }\n',
  'lib/cart.rb': CART,
  'test/cart_test.rb': CART_TEST,
}, async (ruby) => {
  await ruby.runTo('total');
  expect(await ruby.evaluate('sum = 0')).toBe('0');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([1, expect.stringContaining('1 failures')]);
}, { command: ['bundle', 'exec', 'rake', 'test'], env: { TEST: null } });

const controller = (greeting) => `
  class GreetingsController < ActionController::API
    def show
      name = params[:name]
      render plain: greeting(name)
    end

    def greeting(who)
      "${greeting}, #{who}"  # @greeting
    end
  end
`;

installed('a Rails request stops in its controller, also after a reload', {
  Gemfile: 'gem "railties"\ngem "actionpack"\ngem "webrick"\n',
  'bin/rails': `
    #!/usr/bin/env ruby
    APP_PATH = File.expand_path("../config/application", __dir__)
    require "bundler/setup"
    require "rails/commands"
  `,
  'config.ru': 'require_relative "config/environment"\nrun Rails.application\n',
  'config/environment.rb': 'require_relative "application"\nRails.application.initialize!\n',
  'config/application.rb': `
    require "logger"
    require "rails"
    require "action_controller/railtie"
    class Shop < Rails::Application
      config.load_defaults 6.1
      config.api_only = true
      config.eager_load = false
      config.cache_classes = false
    end
  `,
  'config/routes.rb': 'Rails.application.routes.draw { get "/:name", to: "greetings#show" }\n',
  'app/controllers/greetings_controller.rb': controller('Hello'),
  'app/models/price.rb': 'class Price\n  def self.of(name) = name.size\nend\n',
}, async (ruby, project) => {
  chmodSync(project.path('bin/rails'), 0o755);
  await ruby.breakAt('greeting');
  await ruby.begin();
  await eventually(() => ruby.stderr + ruby.stdout).toMatch(/HTTPServer#start: pid=\d+ port=\d+/);
  const get = async (name) => (await fetch(`http://127.0.0.1:${/port=(\d+)/.exec(ruby.stderr)[1]}/${name}`)).text();

  const first = get('Ada');
  expect(await ruby.nextStop()).toBe('greeting');
  expect(await ruby.evaluate('[name, request.path, Price.of(name)]', 1)).toBe('["Ada", "/Ada", 3]');
  await ruby.evaluate('who = "Grace"');
  await ruby.request('continue', { threadId: ruby.threadId });
  expect(await first).toBe('Hello, Grace');

  project.write('app/controllers/greetings_controller.rb', controller('Welcome'));
  const second = get('Alan');
  expect(await ruby.nextStop()).toBe('greeting');
  expect(await ruby.evaluate('who')).toBe('"Alan"');
  await ruby.request('continue', { threadId: ruby.threadId });
  expect(await second).toBe('Welcome, Alan');
}, { command: ['bin/rails', 'server', '-u', 'webrick', '-b', '127.0.0.1', '-p', '0'] });

installed('Zeitwerk loads a namespace during an evaluation', {
  'main.rb': `
    require "zeitwerk"
    loader = Zeitwerk::Loader.new
    loader.push_dir(File.join(__dir__, "lib"))
    loader.setup
    puts "ready"  # @stop
  `,
  'lib/hotel.rb': 'class Hotel\n  include Pricing\nend\n',
  'lib/hotel/pricing.rb': 'module Hotel::Pricing\n  def price = 90\nend\n',
}, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('Hotel.new.price')).toBe('90');
});
