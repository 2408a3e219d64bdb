import { spawnSync } from 'node:child_process';
import { request } from 'node:http';
import { setTimeout as think } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { debuggerFor, projectWith } from '../installed/support';
import { DebuggedRuby } from '../support/debugged-ruby';
import { Project } from '../support/project';
import { debugRails, railsApp } from './support';

function get(socketPath) {
  return new Promise((resolve) => {
    request({ socketPath }, (response) => response.on('data', (body) => resolve(String(body))))
      .on('error', ({ message }) => resolve(message))
      .end();
  });
}

const RACK_APP = {
  'config.ru': 'require "rack/timeout/base"\nrequire "./app"\nuse Rack::Timeout, service_timeout: 3\nrun App\n',
  'app.rb': `
    App = lambda do |_env|
      body = "served by #{Process.pid}"  # @serve
      sleep 0.01
      [200, { "content-length" => body.size.to_s }, [body]]
    end
  `,
};

test.concurrent.for([
  ['Puma in a cluster', ['puma', '-C', 'server.rb'], 'bind "unix://app.sock"\nworkers 2\nworker_check_interval 1\nworker_timeout 3\n'],
  ['Puma alone', ['puma', '-C', 'server.rb'], 'bind "unix://app.sock"\n'],
  ['Unicorn', ['unicorn', '-E', 'none', '-c', 'server.rb'], 'listen "#{Dir.pwd}/app.sock"\ntimeout 3\n'],
])('a long stop costs %s neither a worker nor the request', { timeout: 120_000 }, async ([, command, settings], context) => {
  const project = new Project({ ...RACK_APP, 'server.rb': settings });
  const ruby = new DebuggedRuby(project, 'installed', { command });
  context.onTestFinished(async () => {
    await ruby.dap.close();
    project.remove();
  });
  await ruby.breakAt('serve');
  await ruby.begin();
  await ruby.dap.until(() => /Ctrl-C|worker=0 ready/.test(ruby.stdout + ruby.stderr));
  const response = get(project.path('app.sock'));
  expect(await ruby.nextStop()).toBe('serve');
  const pid = await ruby.evaluate('$$');
  await think(5000);
  await ruby.request('continue', { threadId: ruby.threadId });
  expect(await response).toBe(`served by ${pid}`);
  await think(1500);
  expect(ruby.stdout + ruby.stderr).not.toMatch(/timed out|killing/);
});

const JOB = 'module Job\n  def self.run\n    puts "ran"  # @job\n  end\nend\n';

test('a command that Spring would run stops and ends, though its server is up', { timeout: 120_000 }, async () => {
  const app = projectWith({
    Gemfile: 'gem "railties"\ngem "spring"\n',
    'bin/rails': `
      require "bundler/setup"
      require "spring/binstub" unless defined?(Spring)
      APP_PATH = File.expand_path("../config/application", __dir__)
      require "rails/commands"
    `,
    'config/application.rb': `
      require "logger"
      require "rails"
      require "active_support/dependencies"
      require_relative "../job"
      # Debian's Spring still sets this, which Rails 7 has dropped.
      ActiveSupport::Dependencies.singleton_class.attr_writer(:mechanism) if Rails::VERSION::MAJOR >= 7
      class App < Rails::Application
        config.eager_load = false
      end
    `,
    'config/environment.rb': 'require_relative "application"\nRails.application.initialize!\n',
    'job.rb': JOB,
  });
  const plain = (...words) => spawnSync('bundle', ['exec', ...words], { cwd: app.folder, stdio: 'ignore' });
  onTestFinished(() => void plain('spring', 'stop'));
  expect([plain('ruby', 'bin/rails', 'runner', '1').status, plain('spring', 'status').status]).toEqual([0, 0]);
  for (const start of [['ruby', 'bin/rails'], ['bundle', 'exec', 'spring', 'rails']]) {
    const ruby = debuggerFor(app, { command: [...start, 'runner', 'Job.run'] });
    await ruby.runTo('job');
    expect([await ruby.continue(), ruby.stdout, ruby.log]).toEqual(['exited', 'ran\n', expect.stringContaining('Spring is turned off')]);
  }
});

const share = (name) => `
  require "test_helper"
  class ${name}Test < ActiveSupport::TestCase
    test("${name}") { assert Shared.work("${name}") }
  end
`;
const SHARED = {
  'app/models/shared.rb': 'module Shared\n  def self.work(name)\n    name  # @shared\n  end\nend\n',
  'test/shares/left_test.rb': share('Left'),
  'test/shares/right_test.rb': share('Right'),
};

test.for([
  ["Rails' parallelize", ['bin/rails', 'test', 'test/shares'], { PARALLEL_WORKERS: '2' }],
  ['parallel_tests', ['parallel_test', '-n', '2', 'test/shares'], {}],
])('each worker of %s stops', { timeout: 120_000 }, async ([, command, env]) => {
  const ruby = debugRails(railsApp(SHARED), command, { env });
  await ruby.breakAt('shared');
  const names = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) names.push(await ruby.evaluate('name'));
  expect([names.sort(), ruby.exitCode], ruby.stdout + ruby.stderr).toEqual([['"Left"', '"Right"'], 0]);
});
