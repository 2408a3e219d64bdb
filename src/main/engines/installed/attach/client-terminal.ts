import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { EngineInfo } from '../../../../shared/requests/run';
import { UserError } from '../../../../shared/user-error';
import type { EngineStarter, RunInTerminal } from '../../engine';
import { makePrivateFolder, removeFolder } from '../private-folder';
import type { Command } from '../process/child';
import { connectTo, type Connection } from './connect';
import { starterFor } from './index';
import { PathMappings } from './path-mappings';

const START_TIMEOUT_MS = 30_000;
const LOOK_EVERY_MS = 15;

/** Has the DAP client run `bindscope exec` in a terminal of its own, and attaches to that. */
export function inClientTerminal(
  command: Command,
  info: EngineInfo,
  debug: boolean,
  run: RunInTerminal,
): EngineStarter {
  const reach = async (): Promise<Connection> => {
    const folder = makePrivateFolder();
    const socket = join(folder, 'attach');
    const exec = [join(__dirname, 'cli.js'), 'exec', '--socket', socket, '--launched', debug ? 'debug' : 'plain'];
    const args = [process.execPath, ...exec, '--', command.file, ...command.args];
    try {
      // Some clients answer only when the command has ended, so only a refusal is waited for.
      const answer = run({ args, cwd: command.cwd, env: changesTo(command.env) });
      const connection = connectWhenListening(socket, folder);
      return await Promise.race([connection, answer.then(() => connection)]);
    } finally {
      removeFolder(folder);
    }
  };
  return starterFor(reach, () => info, new PathMappings([]));
}

async function connectWhenListening(socket: string, folder: string): Promise<Connection> {
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (Date.now() < deadline && existsSync(folder)) {
    const connection = await connectTo(socket, {}).catch(() => undefined);
    if (connection) return connection;
    await setTimeout(LOOK_EVERY_MS);
  }
  throw new UserError('The program did not start in the terminal. The terminal may show why.');
}

function changesTo(env: Record<string, string>): Record<string, string | null> {
  const names = Object.keys({ ...process.env, ...env }).filter((name) => env[name] !== process.env[name]);
  const changes = Object.fromEntries(names.map((name) => [name, env[name] ?? null]));
  return process.versions.electron ? { ...changes, ELECTRON_RUN_AS_NODE: '1' } : changes;
}
