import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { sabotage } from './sabotage';

scenario('an evaluation can wait for a thread and print past a capture, whatever the program has replaced', {
  'main.rb': `
    require "stringio"
    require "timeout"
    %i[pop push].each { |name| Queue.alias_method("own_#{name}", name) }
    Kernel.alias_method(:own_sleep, :sleep)
    Thread.alias_method(:own_value, :value)
    jobs = Queue.new
    worker = Thread.new { jobs.own_pop }
    Thread.new { own_sleep 50 }
    Thread.pass until Thread.list.count(&:stop?) == 2
    # Ruby asks a stream whether it can write whenever it is put in place.
    STDERR.singleton_class.alias_method(:write, :write)
    [StringIO, STDERR.singleton_class].each { _1.define_method(:respond_to?, Kernel.instance_method(:respond_to?)) }
    $stdout = StringIO.new
    STDERR.reopen("errors", "w").sync = true
    require_relative "sabotage"
    OUT.own_write("ended")  # @stop
  `,
  'sabotage.rb': sabotage(1),
}, async (ruby, project) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('$stdout.puts("peek"); jobs.own_push(7); worker.own_value')).toBe('7');
  await ruby.continue();
  expect([ruby.stdout, ruby.stderr, readFileSync(project.path('errors'), 'utf8')]).toEqual(['peek\nended', '', '']);
}, { engines: ['installed'] });
