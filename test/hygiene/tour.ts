import { record, setHooks, tree } from '../trace/support';

/** Once the sabotage has loaded, this calls only its own methods, and the copies that sabotage.rb keeps for it. */
export const PROGRAM = {
  'main.rb': `
    require "set"
    require "date"
    class Shelf
      LIMIT = 3
      @@made = 0
      attr_reader :items
      def initialize = @items = []
    end
    Point = Struct.new(:x, :y)
    shelf = Shelf.new
    things = [1, 2**70, 1.5, "é\\n", "\\xFF".b, "long " * 99, :name, nil, true, 1..3, /a/i, "ab".match(/(?<x>a)/), 3r, 2i]
    things << { a: 1, "b" => [2] } << Set[1] << Point.new(1, 2) << Time.at(0).utc << Date.new(2000) << KeyError.new("no")
    things << shelf.method(:items) << Shelf.instance_method(:items) << Shelf << $stdin << binding << BasicObject.new
    total = 0
    add = ->(n) { total = total.plus(n) }
    Kernel.alias_method(:own_load, :load)
    path = "#{__dir__}/later.rb"
    require_relative "sabotage"
    OUT.own_write("begun\\n")          # @begun
    own_load path
    [1, 2, 3, 4].own_each do |n|
      shelf.put(n)                    # @put
      add.own_call(n)                 # @add
    end
    shelf.empty                       # @empty
    begin
      shelf.break_down
    rescue Failure
      total = 100                     # @rescued
    end
    OUT.own_write("rescued\\n")
    debugger
    OUT.own_write("ended\\n")          # @ended
  `,
  'later.rb': `
    class Shelf
      def put(item)
        @items.append(item)           # @append
        @last = item
      end
      def empty = @items = []
      def break_down
        own_raise Failure, "broken"   # @broken
      ensure
        @last = nil
      end
    end
  `,
};

const PER_RUN = /^(id|valueId|variablesReference|\w*[fF]rameId|position|invocationId|key|dataId|number|time|address|evaluateName)$/;

/** Uses every feature, and notes each answer in `seen`. */
export async function tour(ruby, seen) {
  const note = async (title, answer) => {
    const value = await answer.catch((error) => `refused: ${error.message}`);
    seen.push(`${title}: ${JSON.stringify(value, (key, inner) => (PER_RUN.test(key) ? undefined : inner))}`);
    return value;
  };
  const ask = (command, args?) => note(command, ruby.request(command, args));
  const move = async (command, args?) => {
    await note(command, ruby.move(command, undefined, args).then((place) => [place, ruby.stop.reason, ruby.stop.text]));
  };
  await ruby.runTo('begun');
  await lookAround(ruby, note, ask);
  await breakAndStep(ruby, ask, move, note);
  await watchAndRaise(ruby, ask, move, note);
  if (ruby.engine === 'embedded') await goBack(ruby, ask, move);
  await move('continue');
}

async function lookAround(ruby, note, ask) {
  const frameId = await ruby.frameId();
  await ask('threads');
  await ask('stackTrace', { threadId: 1 });
  for (const scope of (await ask('scopes', { frameId })).scopes) {
    const variables = ruby.variables(scope);
    await note(scope.name, scope.kind === 'globals' ? variables.then((all) => all.length > 20) : variables);
  }
  const things = await ask('evaluate', { expression: 'things', frameId, context: 'watch' });
  for (const thing of await note('things', ruby.variables(things))) {
    // The sabotage shows among a method's ancestors, and rightly so.
    const shown = (rows) => rows.filter(({ name }) => name !== 'ancestors');
    if (thing.variablesReference) await note(thing.value, ruby.variables(thing).then(shown));
  }
  await ask('evaluate', { expression: 'shelf.items', frameId, context: 'hover' });
  await ask('evaluate', { expression: 'Shelf::LIMIT', frameId, context: 'hover' });
  await ask('evaluate', { expression: 'fresh = total.plus(1)', frameId, context: 'repl' });
  await ask('evaluate', { expression: '[_, fresh]', frameId, context: 'repl' });
  await ask('evaluate', { expression: 'things', frameId, context: 'clipboard' });
  await note('an error', ruby.evaluate('own_raise Failure, "typed"').catch((error) => error.message));
  await ask('setExpression', { expression: 'total', value: '1', frameId });
  await ask('setVariable', { variablesReference: things.variablesReference, name: '0', value: ':set' });
  for (const text of ['shelf.item', 'tot', 'Shel']) await ask('completions', { text, column: text.length + 1, frameId });
  await ask('bindscope/explain', { name: 'shelf', frameId });
  await ask('bindscope/pin', { valueId: things.valueId, name: 'things' });
  await ask('bindscope/diagram', { threadId: 1 });
}

async function breakAndStep(ruby, ask, move, note) {
  await record(ruby, ['line', 'call', 'return', 'b_call', 'b_return', 'raise', 'class', 'end']);
  await setHooks(ruby, { source: '->(event, _, line, id) { log event, id }', events: ['call'], method: 'Shelf#put' });
  await note('pending', ruby.breakAt('append', { condition: 'item.is(1) && @items', hitCondition: '>= 1' }));
  await note('logpoint', ruby.breakAt('add', { logMessage: '{n} of {shelf}', condition: '$~ || n' }));
  await move('continue');
  await note('locals', ruby.locals(1));
  await ask('scopes', { frameId: await ruby.frameId(1) });
  await ask('bindscope/pins');
  for (const step of ['next', 'stepOut', 'bindscope/nextBlockCall', 'stepIn', 'stepOut', 'bindscope/nextBlockCall']) await move(step);
  const { targets } = await ask('stepInTargets', { frameId: await ruby.frameId() });
  await move('stepIn', { targetId: targets[0].id });
  await ruby.clearBreakpoints();
  await ask('setFunctionBreakpoints', { breakpoints: [{ name: 'Shelf#empty' }] });
  await move('continue');
  await note('trace', tree(ruby));
  await record(ruby, []);
}

async function watchAndRaise(ruby, ask, move, note) {
  const { dataId } = await ruby.request('dataBreakpointInfo', { name: 'total', frameId: await ruby.frameId(1) });
  await ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
  await ask('setExceptionBreakpoints', { filters: ['uncaught', 'raised'] });
  await move('continue');
  await ask('exceptionInfo', { threadId: 1 });
  await note('$!', ruby.evaluate('$!'));
  await move('continue');
  await ask('setDataBreakpoints', { breakpoints: [] });
  await move('continue');
}

async function goBack(ruby, ask, move) {
  await move('stepBack');
  await move('bindscope/whoChanged', { name: 'total', frameId: await ruby.frameId() });
  await ruby.breakAt('append', { condition: 'item.is(3)' });
  await move('reverseContinue');
  await ask('evaluate', { expression: '@items', frameId: await ruby.frameId(), context: 'watch' });
  await move('bindscope/stepBackOut');
  await ruby.clearBreakpoints();
  await ask('setFunctionBreakpoints', { breakpoints: [] });
  await ask('setExceptionBreakpoints', { filters: [] });
  await move('continue');
}
