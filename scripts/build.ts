import './check-node.mjs';
import { messageOf, UserError } from '../src/shared/user-error';
import { buildAgent } from './build/agent';

const PARTS = ['agent', 'embedded', 'main', 'recorder', 'window'];

/** Builds the parts named on the command line, or all of them. Each loads its tools only if it is asked for. */
async function build(names: string[]): Promise<void> {
  const unknown = names.find((name) => !PARTS.includes(name));
  if (unknown) throw new UserError(`There is no part named ${unknown}. The parts are: ${PARTS.join(', ')}.`);
  const wants = (part: string): boolean => names.length === 0 || names.includes(part);

  if (wants('agent')) await buildAgent();
  if (wants('embedded')) (await import('./build/embedded')).buildEmbeddedEngine();
  if (wants('recorder')) (await import('./build/recorder')).buildRecorder();
  const bundles = ['main', 'window'].filter(wants);
  if (bundles.length > 0) {
    const mode = bundles.length === 1 ? bundles[0] : 'production';
    await (await import('electron-vite')).build({ mode, logLevel: 'warn', ignoreConfigWarning: true });
  }
}

build(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof UserError ? messageOf(error) : error);
  process.exitCode = 1;
});
