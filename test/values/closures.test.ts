import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { childrenOf, named, open, previews, valueOf } from './support';

const COUNTERS = `
  def counter(start)
    count = start
    [->(by = 1) { count += by }, -> { count }]
  end
  add, read = counter(0)
  other = counter(0)
  add.call # @stop
  p read.call # @after
`;

scenario('a Proc shows what it captured, and can be a context, edited and pinned', COUNTERS, async (ruby) => {
  await ruby.runTo('stop');
  expect(await childrenOf(ruby, 'add')).toEqual({
    'binding': '#<Binding main.rb:3>', 'self': 'main', 'lambda?': 'true', 'arity': '-1', 'parameters': '[[:opt, :by]]',
    'source': 'main.rb:3',
  });
  const add = await valueOf(ruby, 'add');
  const binding = await open(ruby, add, 'binding');
  const captured = await ruby.variables(binding);
  expect(captured.map(({ name, marks }) => [name, marks.map(({ kind }) => kind)])).toEqual([['start', ['parameter']], ['count', ['used']]]);

  await ruby.request('setVariable', { variablesReference: binding.variablesReference, name: 'count', value: 'start + 10' });
  expect((await valueOf(ruby, 'count *= 2', { within: add.valueId, context: 'repl' })).result).toBe('20');
  await expect(valueOf(ruby, '1', { within: (await valueOf(ruby, '5')).valueId })).rejects.toThrow('Only a Binding or a Proc');

  const pin = await ruby.request('bindscope/pin', { valueId: add.valueId, name: 'add' });
  await open(ruby, pin, 'binding', 'count');
  await ruby.runTo('after');
  const { pins } = await ruby.request('bindscope/pins');
  expect(await open(ruby, named(pins, 'add'), 'binding', 'count')).toMatchObject({ value: '21', changed: true });
  await ruby.request('bindscope/unpin', { pinId: pin.pinId });
  expect(await ruby.request('bindscope/pins')).toEqual({ pins: [] });
});

scenario('the diagram tells a shared variable from an equal one, and changes neither', COUNTERS, async (ruby) => {
  await ruby.runTo('stop');
  const { frames, scopes, procs } = await ruby.request('bindscope/diagram', { threadId: ruby.threadId });
  const [top, first, second] = scopes;
  expect(frames).toEqual([{ frameId: await ruby.frameId(), label: '<main>', scopeId: top.id }]);
  expect(scopes.map(({ name, outlived }) => [name, outlived])).toEqual([['top level', false], ['counter', true], ['counter', true]]);
  expect(procs.map(({ scopeId }) => scopeId)).toEqual([first.id, first.id, second.id, second.id]);
  expect(procs[0]).toMatchObject({ kind: 'lambda', uses: ['count'] });
  expect(named(top.variables, 'other').procIds).toEqual([procs[2].id, procs[3].id]);
  expect(previews(first.variables)).toEqual({ start: '0', count: '0' });
  await ruby.continue();
  expect(ruby.stdout).toBe('1\n');
});

scenario('Methods, Bindings and Procs made in C say what they are', `
  class Base; def greet(name, loud: false) = name; end
  class Child < Base
    def greet(*) = super
    alias hello greet
    private :hello
  end
  def capture(seen) = binding
  held = capture(1)
  held.local_variable_set(:added, 2)
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await childrenOf(ruby, 'Child.new.method(:greet)')).toMatchObject({
    receiver: '#<Child>', owner: 'Child', name: ':greet', arity: '-1', visibility: ':public', source: 'main.rb:3',
    super_method: '#<Method: Base#greet(name, loud: …) main.rb:1>', ancestors: expect.stringMatching(/^\[Child, Base, Object/),
  });
  expect(await childrenOf(ruby, 'Child.instance_method(:hello)')).toMatchObject({
    name: ':hello', original_name: ':greet', visibility: ':private',
  });
  const kinds = {
    ':upcase.to_proc': '&:upcase from Symbol#to_proc',
    '->(a, b) {}.curry[1]': 'curried or composed',
    'proc {} >> proc {}': 'curried or composed',
    'method(:capture).to_proc': 'from Method#to_proc',
    '1.method(:+).to_proc': 'from Method#to_proc',
  };
  for (const [source, kind] of Object.entries(kinds)) {
    expect(await childrenOf(ruby, source), source).toMatchObject({ kind });
  }

  const held = await ruby.variables(await valueOf(ruby, 'held'));
  expect(held.map(({ name, value, marks }) => [name, value, marks?.[0].kind])).toEqual([
    ['added', '2', 'eval'], ['seen', '1', 'parameter'], ['self', 'main', undefined],
  ]);
});

scenario("a thread's block sees its own variables, and its writer lives on in another thread", `
  def work(shared)
    Thread.new(:mine) do |own|
      own # @stop
    end.join
  end
  work(:ours)
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.locals()).toEqual({ own: ':mine', shared: ':ours' });
  const { scopes } = await ruby.request('bindscope/diagram', { threadId: ruby.threadId });
  expect(scopes.map(({ name, outlived }) => [name, outlived])).toEqual([['work', false], ['block |own|', false]]);
}, { engines: ['installed'] });
