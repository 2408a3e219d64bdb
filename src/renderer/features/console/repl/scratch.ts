import { bridge } from '../../../state/bridge';
import { DapClient } from '../../../state/debug/client';
import { clientDescription } from '../../../state/debug/connection';
import { useFiles } from '../../../state/files/store';
import { useLaunch } from '../../../state/launch/store';
import { consoleScreen, printNote, printOutput } from './output';

interface Scratch {
  client: DapClient;
  /** The launch settings that it was started with. */
  settings: string;
  ready: Promise<void>;
}

let scratch: Scratch | undefined;

export function closeScratch(): void {
  scratch?.client.close();
  scratch = undefined;
}

/** A Ruby with no program in it, started on first use. It keeps its variables until the settings change. */
export async function scratchClient(): Promise<DapClient> {
  const { engine, rubyPath, env, cwd } = useLaunch.getState();
  const args = { engine, rubyPath: rubyPath || undefined, env, cwd: cwd || useFiles.getState().root };
  if (scratch?.settings !== JSON.stringify(args)) closeScratch();
  const { client, ready } = (scratch ??= launch(args));
  await ready;
  return client;
}

function launch(args: object): Scratch {
  let settle: (error?: unknown) => void = () => undefined;
  const ready = new Promise<void>((resolve, reject) => (settle = (error) => (error ? reject(error) : resolve())));
  const client: DapClient = new DapClient(bridge.openChannel(), ({ event, body }) => {
    if (event === 'stopped') settle();
    if (event === 'terminated') fail(new Error('The console’s Ruby has ended.'));
    if (event !== 'output') return;
    if (body.category !== 'stdout' && body.category !== 'stderr') return printNote(body.output.trimEnd());
    printOutput(body.output, body.category === 'stderr' ? 'error' : undefined, () => {
      client.notify('bindscope/outputShown', { length: body.output.length });
    });
  });

  function fail(error: unknown): void {
    settle(error);
    if (scratch?.client === client) closeScratch();
  }

  const { cols: columns, rows } = consoleScreen.terminal;
  client.request('initialize', clientDescription)
    .then(() => client.request('launch', { ...args, scratch: true, consoleInspect: true, terminal: { columns, rows } }))
    .then(() => client.request('configurationDone', undefined))
    .catch(fail);
  return { client, ready, settings: JSON.stringify(args) };
}
