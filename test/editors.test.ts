import { expect } from 'vitest';
import { scenario } from './support/scenario';

for (const [client, start] of [[{ clientID: 'neovim', columnsStartAt1: true }, 4], [{ clientID: 'vscode' }, 5]]) {
  scenario(`a completion starts where ${client.clientID} takes it to`, '@total = 1\ndebugger\n', async (ruby) => {
    await ruby.start();
    await ruby.request('initialize', client);
    const { targets } = await ruby.request('completions', { text: '1 + @to', column: 8, frameId: await ruby.frameId() });
    expect(targets).toMatchObject([{ label: '@total', start, length: 3 }]);
  }, { engines: ['installed'] });
}

scenario("an editor is told when one of Bindscope's own requests lets the program go on", `
  [1, 2].each do |turn|
    puts turn  # @block
  end
`, async (ruby) => {
  await ruby.runTo('block');
  await expect(ruby.request('bindscope/nextBlockCall', { threadId: 99 })).rejects.toThrow('thread');
  expect(await ruby.nextBlockCall()).toBe('block');
  const moves = ruby.dap.events.map(({ event }) => event).filter((event) => event === 'stopped' || event === 'continued');
  expect(moves).toEqual(['stopped', 'continued', 'stopped']);
});
