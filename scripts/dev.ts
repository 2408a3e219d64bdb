// The window, rebuilt as its sources change. Takes a file or folder to open: npm run dev -- examples/block_locals.rb
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync, watch, type FSWatcher } from 'node:fs';
import { join, resolve } from 'node:path';
import { REQUEST_VARIABLE } from '../src/shared/bridge-types';
import { messageOf } from '../src/shared/user-error';
import { electronForTests } from './electron-for-tests';

/** An editor's save is several changes. */
const SETTLE_MS = 100;

/** In a process of its own, since booting Ruby for the snapshot would hold up hot reload. */
async function buildAgent(): Promise<void> {
  const words = [...process.execArgv, 'scripts/build.ts', 'agent', 'embedded'];
  const [status] = await once(spawn(process.execPath, words, { stdio: 'inherit' }), 'exit') as [number | null];
  console.log(status === 0 ? 'The agent is built. The next run has it.' : 'The agent could not be built.');
}

/** Folder by folder: on Linux, Node's recursive watch loses a file once an editor has saved it by renaming. */
function watchFolders(folder: string, onChange: () => void): FSWatcher[] {
  const inner = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [watch(folder, onChange), ...inner.flatMap(({ name }) => watchFolders(join(folder, name), onChange))];
}

function rebuildAgentOnChange(): void {
  let builds = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let watchers = watchFolders('src/agent', changed);

  function changed(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // The change may have been a new folder.
      for (const watcher of watchers) watcher.close();
      watchers = watchFolders('src/agent', changed);
      builds = builds.then(buildAgent);
    }, SETTLE_MS);
  }
}

async function develop(path: string | undefined): Promise<void> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('There is no display. `npm start` serves the window to a browser, without hot reload.');
  }
  const electron = electronForTests();
  console.log(`The window opens in ${electron.description}.`);
  // `npm start` must not take a development build for its own.
  rmSync('out/.built', { force: true });
  await buildAgent();
  rebuildAgentOnChange();

  const env = {
    ...process.env,
    ELECTRON_EXEC_PATH: electron.executablePath,
    ELECTRON_RUN_AS_NODE: undefined,
    [REQUEST_VARIABLE]: JSON.stringify({ path: path && resolve(process.env.INIT_CWD ?? '.', path) }),
  };
  // Chromium's sandbox does not run as root.
  const flags = ['--watch', '--clearScreen=false', ...(process.getuid?.() === 0 ? ['--noSandbox'] : [])];
  const command = ['node_modules/electron-vite/bin/electron-vite.js', 'dev', ...flags];
  const server = spawn(process.execPath, command, { env, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => server.kill(signal));
  const [status] = await once(server, 'exit') as [number | null];
  process.exit(status ?? 1);
}

develop(process.argv[2]).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exit(1);
});
