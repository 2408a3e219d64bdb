import { expect } from 'vitest';
import { scenario } from '../support/scenario';

const SCRIPT = `
  first = 1   # @first
  second = 2  # @second
`;

const SURROUNDINGS = {
  'a block': '[1].each do\nEVAL\nend',
  'a method': 'def run\nEVAL\nend\nrun',
  'a rescue clause': 'begin\nraise\nrescue\nEVAL\nend',
  'an ensure clause': 'begin\nraise\nensure\nEVAL\nend rescue nil',
};

for (const [name, around] of Object.entries(SURROUNDINGS)) {
  scenario(`a file that is evaluated in ${name} stops and steps in a frame of its own`, {
    'main.rb': around.replace('EVAL', `path = File.join(__dir__, "script.rb")
      eval(File.read(path), binding, path)
      puts "back" # @back`),
    'script.rb': SCRIPT,
  }, async (ruby) => {
    await ruby.runTo('first');
    expect((await ruby.frames()).slice(0, 2).map((frame) => frame.name)).toEqual(['<compiled>', 'Kernel#eval']);
    expect(await ruby.stepOver()).toBe('second');
    const [own] = await ruby.scopes();
    expect(await ruby.variables(own)).toMatchObject([{ name: 'first', value: '1' }, { name: 'second', value: 'nil' }]);
    expect(await ruby.stepOut()).toBe('back');
    expect(await ruby.continue()).toBe('exited');
    expect([ruby.exitCode, ruby.stdout, ruby.log]).toEqual([0, 'back\n', '']);
  });
}

scenario('a template that is compiled to a method stops at each rendering', {
  'main.rb': `
    require "erb"
    view = Class.new
    path = File.join(__dir__, "page.erb")
    Mutex.new.synchronize { ERB.new(File.read(path)).def_method(view, "page(title)", path) }
    print view.new.page("one"), view.new.page("two")
  `,
  'page.erb': '<h1>\n<%= title %> # @title\n',
}, async (ruby) => {
  await ruby.breakAt('title');
  expect([await ruby.start(), await ruby.evaluate('title')]).toEqual(['title', '"one"']);
  expect([await ruby.continue(), await ruby.evaluate('title')]).toEqual(['title', '"two"']);
  expect([await ruby.continue(), ruby.exitCode]).toEqual(['exited', 0]);
});

scenario('a breakpoint in a class_eval string stops in its methods alone', `
  class Shape
    %w[width height].each do |name|
      class_eval <<~RUBY, __FILE__, __LINE__ + 1
        def #{name}(scale)
          scale * 2 # @body
        end
      RUBY
    end
  end
  Shape.new.width(1)
  Shape.new.height(2)
`, async (ruby) => {
  expect(await ruby.breakAt('body')).toMatchObject({ state: 'pending', message: expect.stringContaining('evaluated') });
  expect([await ruby.start(), await ruby.evaluate('__method__')]).toEqual(['body', ':width']);
  expect(await ruby.breakAt('body')).toMatchObject({ state: 'bound' });
  expect([await ruby.continue(), await ruby.evaluate('__method__')]).toEqual(['body', ':height']);
  expect(await ruby.continue()).toBe('exited');
});

scenario('a fault of the agent while a file loads is reported, and the program goes on', {
  'main.rb': `
    Bindscope::Scripts.on_add { raise ArgumentError, "no room" }
    require_relative "other"
  `,
  'other.rb': 'puts "loaded"',
}, async (ruby) => {
  expect(await ruby.start()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, 'loaded\n']);
  expect(ruby.log).toMatch(/^Breakpoints may not work in .*other\.rb: no room\n$/);
});
