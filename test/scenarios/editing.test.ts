import { expect } from 'vitest';
import { scenario } from '../support/scenario';

const before = `
  def price(n)
    base = n * 2
    tax = base / 10 # @tax
    [base].each { |part| base + part }
    base + tax
  end
`;
const after = `
  # Prices.
  # In cents.
  def price(n)
    n = n.abs # @added
    base = n * 2
    tax = base / 10 # @tax
    [base].each { |part| base + part }
    base + tax
  end
`;
const files = {
  'price.rb': before,
  'main.rb': `
    load "./price.rb"
    old = method(:price)
    price(1) # @first
    load "./price.rb"
    price(2)
    old.call(3) # @last
  `,
};

/** What an editor would show for the innermost frame. */
async function shownCode(ruby) {
  const [{ source, line }] = await ruby.frames();
  const { content } = await ruby.request('source', { source, sourceReference: source.sourceReference ?? 0 });
  return content.split('\n')[line - 1].replace(/#.*/, '').trim();
}

scenario('a breakpoint keeps its statement in every text of a file that is edited', files, async (ruby, project) => {
  await ruby.breakAt('tax');
  await ruby.start();
  const path = project.path('price.rb');
  expect((await ruby.frames())[0].source.sourceReference).toBeUndefined();
  const { loadedText } = await ruby.request('bindscope/followLoads', { path });

  project.write('price.rb', after);
  expect((await ruby.frames())[0]).toMatchObject({ line: 3, loadedText, source: { sourceReference: loadedText } });
  expect(await shownCode(ruby)).toBe('tax = base / 10');
  await ruby.stepOver();
  await ruby.nextBlockCall();
  expect(await ruby.locals()).toMatchObject({ part: '2', base: '2' });
  expect((await ruby.scopes()).filter(({ line }) => line).map(({ line }) => line)).toEqual([4, 1]);

  // The client has not sent its breakpoints again.
  await ruby.continue();
  const [reloaded] = await ruby.frames();
  expect([reloaded.line, reloaded.source.sourceReference]).toEqual([6, undefined]);
  expect((await ruby.dap.nextEvent('bindscope/loaded')).body).toEqual({ path, loadedText: reloaded.loadedText });

  await ruby.continue();
  expect([await ruby.evaluate('n'), await shownCode(ruby)]).toEqual(['3', 'tax = base / 10']);
  expect(await ruby.continue()).toBe('exited');
});

scenario('breakpoints that are set after an edit find their statements in the old code', files, async (ruby, project) => {
  await ruby.runTo('first');
  project.write('price.rb', after.replace('/ 10', '/ 5'));
  const [added, tax] = await ruby.setBreakpoints(project.path('price.rb'), [{ line: 4 }, { line: 6 }]);
  expect(added).toMatchObject({ verified: false, message: 'This line is newer than the code that is running.' });
  expect(tax).toMatchObject({ verified: true, line: 6 });

  const seen = [];
  while (await ruby.continue() !== 'exited') seen.push(await shownCode(ruby));
  expect(seen).toEqual(['tax = base / 10', 'n = n.abs', 'tax = base / 5', 'tax = base / 10']);
});

scenario('the trace tells the blocks of a reloaded file from those of its old text', files, async (ruby, project) => {
  await ruby.launch();
  await ruby.request('bindscope/setTraceRecording', { events: ['b_call'] });
  await ruby.runTo('first');
  project.write('price.rb', after);
  await ruby.runTo('last');
  const { blocks } = await ruby.request('bindscope/traceBlocks', {});
  expect(blocks.map(({ line, count, outdated }) => [line, count, outdated])).toEqual([[4, 1, true], [7, 1, undefined]]);
});

scenario('a template has its file for a name, and its trace rows have its lines', {
  'row.html.erb': 'a = 1\n[a].each do |n|\n  n + 1 # @inner\nend\n',
  'main.rb': `
    path = File.expand_path("row.html.erb")
    Object.class_eval("def _row_html_erb___4410_80\\n#{File.read(path)}\\nend", path, 0)
    _row_html_erb___4410_80
    :done # @done
  `,
}, async (ruby) => {
  await ruby.launch();
  await ruby.request('bindscope/setTraceRecording', { events: ['call', 'return'] });
  await ruby.runTo('inner');
  const named = (await ruby.frames()).filter(({ source }) => source).map(({ name }) => name);
  expect(named).toEqual(['block in row.html.erb', 'row.html.erb', '<main>']);
  await ruby.runTo('done');
  const { rows } = await ruby.request('bindscope/traceRows', { view: { kind: 'list' }, start: 0, count: 10 });
  expect(rows.map(({ name, line }) => [name, line])).toEqual([['row.html.erb', 1], ['row.html.erb', 4]]);
});
