import { expect } from 'vitest';
import { scenario } from '../support/scenario';

const ERB = '<h1><%= dish %></h1>\n<% 2.times do |n| %>\n<%= n %><% end %>\n<p><%= dish.size %></p>\n';

/** Each defines `render(path, locals)`. The first compiles as ActionView does, with the standard library alone. */
const ENGINES = {
  'a method with its locals on line 1': { setUp: `
    require "erb"
    def render(path, locals)
      body = ERB.new(File.read(path)).src.sub(/\\A#.*\\n/, "")
      assignments = locals.keys.map { |name| "#{name} = given[:#{name}]; #{name} = #{name};" }.join
      Module.new.tap { |view| view.module_eval("def self.page(given)\\n#{assignments}#{body}\\nend", path, 0) }.page(locals)
    end` },
  'plain ERB': { setUp: `
    require "erb"
    def render(path, locals) = ERB.new(File.read(path)).tap { |erb| erb.filename = path }.result_with_hash(locals)` },
  ActionView: { engines: ['installed'], setUp: `
    require "uri"
    require "action_view"
    VIEW = ActionView::Base.with_empty_template_cache.with_view_paths([__dir__])
    def render(_path, locals) = VIEW.render(template: "page", locals: locals)` },
  'Tilt with Erubi': { engines: ['installed'], setUp: `
    require "tilt/erubi"
    def render(path, locals) = Tilt::ErubiTemplate.new(path).render(Object.new, locals)` },
};

const MAIN = `
  require_relative "engine"
  path = File.join(__dir__, "page.html.erb")
  given = { dish: "Soup" }.freeze
  print render(path, given)             # @first
  print render(path, { dish: "Pie" })   # @second
  print render(path, given)             # @third
  puts "done"                           # @done
`;

/** Repeats a step until it is at a marker, and lists the template's lines on the way. */
async function linesUntil(ruby, verb, marker) {
  const lines = [];
  for (let place = await ruby[verb](); place !== marker; place = await ruby[verb]()) {
    expect(place).not.toBe('exited');
    if (place.startsWith('page.')) lines.push(Number(place.split(':')[1]));
  }
  return lines;
}

for (const [name, { setUp, engines }] of Object.entries(ENGINES)) {
  scenario(`a template stops on its own lines alone, with its locals: ${name}`, {
    'main.rb': MAIN, 'engine.rb': setUp, 'page.html.erb': ERB,
  }, async (ruby, project) => {
    const page = project.path('page.html.erb');
    await ruby.runTo('first');
    const stepped = await linesUntil(ruby, 'stepInto', 'second');
    expect([...new Set(stepped)].sort()).toEqual([1, 2, 3, 4]);

    await ruby.setBreakpoints(page, [{ line: 1, condition: 'dish == "Soup"' }, { line: 3, logMessage: '{defined?(n) && n}' }]);
    expect([await ruby.continue(), (await ruby.locals()).dish]).toEqual(['page.html.erb:1', '"Soup"']);
    await ruby.evaluate('dish = "Stew"');
    expect(await linesUntil(ruby, 'stepOver', 'done')).toEqual(expect.not.arrayContaining([0, 1, 5, 6]));
    expect(await ruby.continue()).toBe('exited');
    expect(ruby.stdout.match(/(?<=<h1>)\w+/g)).toEqual(['Soup', 'Pie', 'Stew']);
    expect(ruby.log.match(/\d/g)).toEqual(['0', '1', '0', '1']);
  }, { engines });
}

scenario('a breakpoint on a template’s plain text moves to its next code', {
  'main.rb': `
    require "erubi"
    path = File.join(__dir__, "page.erb")
    eval(Erubi::Engine.new(File.read(path)).src, binding, path)
  `,
  'page.erb': '<h1>\nMenu\n</h1><%= 1 + 1 %>\nthe\nend\n',
}, async (ruby, project) => {
  await ruby.setBreakpoints(project.path('page.erb'), [{ line: 2 }, { line: 5 }]);
  expect(await ruby.start()).toBe('page.erb:3');
  const statuses = ruby.dap.events.filter(({ event }) => event === 'breakpoint').map(({ body }) => body.breakpoint.state);
  expect(statuses.slice(-2)).toEqual(['moved', 'failed']);
  expect(await ruby.continue()).toBe('exited');
}, { engines: ['installed'] });
