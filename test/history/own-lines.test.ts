import { expect } from 'vitest';
import { historyScenario } from './travel';

historyScenario('the past has the debugger calls that a step ended on, and no line outside a template', {
  'main.rb': `
    require "erb"
    page = ERB.new(File.read(path = File.join(__dir__, "page.erb"))).tap { |erb| erb.filename = path }  # @start
    debugger          # @call
    page.result       # @render
    page.result       # @again
    puts "done"       # @done
  `,
  'page.erb': '<%= 1 %>\n<%= 2 %>\n',
}, async (ruby) => {
  await ruby.runTo('start');
  expect(await ruby.walk('stepOver', 4)).toEqual(['call', 'render', 'again', 'done']);
  expect(await ruby.reverseContinue()).toBe('call');
  expect(await ruby.walk('stepInto', 3)).toEqual(['render', 'page.erb:1', 'page.erb:2']);
  expect(await ruby.stepOver()).toBe('again');
});
