import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { REQUEST_VARIABLE, type OpenRequest } from '../../shared/bridge-types';
import { messageOf } from '../../shared/user-error';
import { readSource, SourceEncodingError } from '../analysis/source-text';
import { locate } from '../workspace/locate';
import { findElectron } from './open-electron';

/** Electron that fails sooner than this never got as far as a window. */
const START_UP_MS = 5000;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function openWindow(request: OpenRequest, options: { web?: boolean; port?: number }): Promise<void> {
  if (request.path !== undefined) await rejectUnusable(request.path);
  if (!options.web) {
    const obstacle = await runDesktop(request);
    if (obstacle === undefined) return;
    console.error(`${obstacle}, so Bindscope is served to your browser instead.`);
  }
  const { serveWeb } = await import('../web/server');
  const server = await serveWeb(request, options.port ?? 0);
  for (const signal of ENDING_SIGNALS) process.once(signal, () => void server.close().then(() => process.exit(0)));
  console.log(server.url);
}

async function rejectUnusable(path: string): Promise<void> {
  if ((await locate(path)).file === undefined) return;
  await readSource(path).catch((error: unknown) => {
    const windowOffersToConvert = error instanceof SourceEncodingError && error.likelyEncoding !== undefined;
    if (!windowOffersToConvert) throw error;
  });
}

/** Resolves when the window has closed, or with the reason why there can be none. */
async function runDesktop(request: OpenRequest): Promise<string | undefined> {
  if (process.platform === 'linux') {
    if (!process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display';
    if (process.getuid?.() === 0) return "Electron's sandbox does not run as root";
  }
  const electron = findElectron();
  if ('obstacle' in electron) return electron.obstacle;

  const started = Date.now();
  const child = spawn(electron.path, [join(__dirname, '..', '..')], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [REQUEST_VARIABLE]: JSON.stringify(request) },
  });
  for (const signal of ENDING_SIGNALS) process.once(signal, () => child.kill(signal));
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (code !== 0 && !child.killed && Date.now() - started < START_UP_MS) {
      return `Electron could not start (${signal ?? `exit code ${code}`})`;
    }
    process.exitCode = code ?? 1;
    return undefined;
  } catch (error) {
    return `Electron could not start (${messageOf(error)})`;
  }
}
