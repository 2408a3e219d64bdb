import { DebugClient } from '@vscode/debugadapter-testsupport';
import { expect, test } from 'vitest';
import { CLI } from './support/dap-process';
import { Project } from './support/project';

const PROGRAM = `
  def taxed(price)
    price * 2     # @taxed
  end
  total = 1
  total += taxed(20)
  puts total
`;

test.for(['embedded', 'installed'])('VS Code’s test client debugs a program (%s)', async (engine, { onTestFinished }) => {
  const project = new Project({ 'main.rb': PROGRAM });
  // The client runs `runtime executable`, so the script is its runtime and the command its executable.
  const client = new DebugClient(CLI, 'dap', 'bindscope');
  client.defaultTimeout = 60_000;
  await client.start();
  onTestFinished(async () => {
    await client.stop();
    project.remove();
  });

  const { path, line } = project.at('taxed');
  await client.hitBreakpoint({ program: path, engine }, { path, line });
  const [{ id: threadId }] = (await client.threadsRequest()).body.threads;
  const [top, caller] = (await client.stackTraceRequest({ threadId })).body.stackFrames;
  const [{ variablesReference }] = (await client.scopesRequest({ frameId: top.id })).body.scopes;
  expect((await client.variablesRequest({ variablesReference })).body.variables).toMatchObject([{ name: 'price', value: '20' }]);
  await client.setVariableRequest({ variablesReference, name: 'price', value: '3 + 4' });
  expect((await client.evaluateRequest({ expression: 'total', frameId: caller.id })).body.result).toBe('1');
  await expect(client.evaluateRequest({ expression: 'nope', frameId: top.id })).rejects.toThrow(/NameError/);

  await Promise.all([client.stepOutRequest({ threadId }), client.assertStoppedLocation('step', { path, line: 6 })]);
  await Promise.all([
    client.assertOutput('stdout', '15\n'),
    client.waitForEvent('terminated'),
    client.continueRequest({ threadId }),
  ]);
});
