import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The files that the build leaves for this engine. */
export interface Installation {
  module: string;
  snapshot: string;
  /** Ruby's lib/ruby folder. */
  library: string;
  agent: string;
  worker: string;
}

export function installationIn(out: string): Installation {
  return {
    module: join(out, 'ruby', 'ruby.wasm'),
    snapshot: join(out, 'ruby', 'boot.snapshot'),
    library: join(out, 'ruby', 'lib'),
    agent: join(out, 'agent'),
    worker: join(out, 'main', 'embedded-worker.js'),
  };
}

/** Looks upwards, so that it works from a bundle in out/ and from the sources alike. */
export function findInstallation(folder = __dirname): Installation {
  const installation = installationIn(join(folder, 'out'));
  if (existsSync(installation.snapshot)) return installation;
  if (dirname(folder) === folder) throw new Error('The embedded Ruby is missing. Run `npm run build`.');
  return findInstallation(dirname(folder));
}
