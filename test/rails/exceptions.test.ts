import { expect, test } from 'vitest';
import { debuggerFor, projectWith } from '../installed/support';
import { debugRails, railsApp, serve, SERVER } from './support';

async function setFilters(ruby, filters = ['uncaught', 'serverError']) {
  await ruby.launch();
  await ruby.request('setExceptionBreakpoints', { filters });
}

const resume = (ruby) => ruby.request('continue', { threadId: ruby.threadId });
const stopCount = (ruby) => ruby.dap.events.filter(({ event }) => event === 'stopped').length;
const chosenFrame = async (ruby) => (await ruby.frames()).find(({ presentationHint }) => presentationHint !== 'subtle');

const TROUBLES = {
  'config/routes.rb': `
    Rails.application.routes.draw do
      %w[plain page query rescued answered handled missing].each { |name| get name, to: "troubles##{name}" }
    end
  `,
  'app/controllers/troubles_controller.rb': `
    class TroublesController < ApplicationController
      rescue_from(IOError) { head :service_unavailable }
      rescue_from(KeyError) { head :forbidden }
      def plain
        stage = :before
        1 / 0 # @plain
      ensure
        stage = :after
      end
      def page = @who = nil
      def query = Order.create!(status: Order.where("no_such_column = 1").first)
      def rescued = raise(params[:key] ? KeyError : IOError) # @rescued
      def answered
        raise "by hand" # @answered
      rescue StandardError
        render plain: "sorry", status: 500
      end
      def handled
        Integer("x") rescue nil
        head 503
      end
      def missing = Order.find(99)
    end
  `,
  'app/views/troubles/page.html.erb': '<h1>Hello</h1>\n<% greeting = "hi" %>\n<%= @who.upcase %>\n',
};

test('a 5xx of a Rails app stops once where it was raised, and is then answered', async () => {
  const ruby = debugRails(railsApp(TROUBLES), SERVER);
  await setFilters(ruby);
  const request = await serve(ruby);
  async function failing(path, check) {
    const response = request(path);
    await check(await ruby.nextStop());
    expect(ruby.stop.description).toBe('Server error');
    await resume(ruby);
    return (await response).status;
  }

  expect(await failing('/plain', async (place) => {
    expect([place, ruby.stop.text]).toEqual(['plain', 'ZeroDivisionError: divided by 0']);
    expect(await ruby.evaluate('[stage, params[:action]]')).toBe('[:before, "plain"]');
    const names = (await ruby.frames()).map(({ name }) => name);
    expect(names).not.toContain('(raised again from)');
    expect(names.filter((name) => name === 'Rails::Engine#call')).toHaveLength(1);
  })).toBe(500);
  expect(await failing('/page', async (place) => {
    expect([place, await ruby.evaluate('greeting')]).toEqual(['app/views/troubles/page.html.erb:3', '"hi"']);
  })).toBe(500);
  expect(await failing('/query', async () => {
    expect((await chosenFrame(ruby)).name).toBe('TroublesController#query');
  })).toBe(500);
  expect(await failing('/rescued', (place) => expect(place).toBe('rescued'))).toBe(503);
  expect(await failing('/answered', (place) => expect(place).toBe('answered'))).toBe(500);

  const quiet = { '/missing': 404, '/nowhere': 404, '/rescued?key=1': 403, '/handled': 503 };
  for (const [path, status] of Object.entries(quiet)) expect((await request(path)).status).toBe(status);
  expect(stopCount(ruby)).toBe(5);
});

test('a Rack app stops for an error that reaches Puma, or that its middleware answers', async () => {
  const project = projectWith({
    'config.ru': `
      class Apology
        def initialize(app) = @app = app
        def call(env)
          @app.call(env)
        rescue IOError, KeyError => error
          [KeyError === error ? 404 : 502, {}, []]
        end
      end
      use Apology
      run(lambda do |env|
        wanted = Object.const_get(env["PATH_INFO"][1..])
        raise wanted # @raise
      end)
    `,
  });
  const ruby = debuggerFor(project, { command: ['puma', '-b', 'tcp://127.0.0.1:0'] });
  await setFilters(ruby, ['serverError']);
  const request = await serve(ruby);
  for (const [name, status] of [['TypeError', 500], ['IOError', 502]]) {
    const response = request(`/${name}`);
    expect([await ruby.nextStop(), await ruby.evaluate('wanted')]).toEqual(['raise', name]);
    await resume(ruby);
    expect((await response).status).toBe(status);
  }
  expect([(await request('/KeyError')).status, stopCount(ruby)]).toEqual([404, 2]);
});

test('a failed example stops with the user’s frame chosen, and a pending one does not stop', async () => {
  const ruby = debugRails(railsApp({
    'spec/wrong_spec.rb': `
      require "rails_helper"
      RSpec.describe Order do
        it("is pending") { pending; expect(1).to eq(2) }
        it("expects an error") { expect { Order.find(99) }.to raise_error(ActiveRecord::RecordNotFound) }
        it "is wrong" do
          count = 1
          expect(count).to eq(2) # @wrong
        end
      end
    `,
  }), ['bundle', 'exec', 'rspec', 'spec/wrong_spec.rb']);
  await setFilters(ruby);
  await ruby.start();
  const frame = await chosenFrame(ruby);
  expect([ruby.stop.description, frame.line]).toEqual(['Test failed', ruby.project.at('wrong').line]);
  expect((await ruby.request('evaluate', { expression: 'count', frameId: frame.id })).result).toBe('1');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toContain('3 examples, 1 failure, 1 pending');
});
