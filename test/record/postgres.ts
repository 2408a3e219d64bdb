import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** PostgreSQL refuses to run as root. */
const NOBODY = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};

/** A server of the test's own, on a socket in a temporary folder, which logs every statement. */
export async function startPostgres() {
  const tools = `/usr/lib/postgresql/${readdirSync('/usr/lib/postgresql').at(-1)}/bin`;
  const folder = mkdtempSync(join(tmpdir(), 'bindscope-pg-'));
  const options = { ...NOBODY, cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  if (NOBODY.uid) chownSync(folder, NOBODY.uid, NOBODY.gid);
  execFileSync(`${tools}/initdb`, ['-D', 'data', '-U', 'shop', '-A', 'trust', '-E', 'UTF8', '--no-sync'], options);

  const settings = ['listen_addresses=', 'fsync=off', 'log_statement=all'].flatMap((setting) => ['-c', setting]);
  const server = spawn(`${tools}/postgres`, ['-D', 'data', '-k', folder, ...settings], options);
  const ended = once(server, 'close');
  onTestFinished(async () => {
    server.kill('SIGQUIT');
    await ended;
    rmSync(folder, { recursive: true });
  });
  let log = '';
  const ready = new Promise((resolve) => server.stderr.on('data', (text) => (log += text).includes('ready to accept') && resolve(true)));
  if (!(await Promise.race([ready, ended.then(() => false)]))) throw new Error(`PostgreSQL did not start.\n${log}`);

  return {
    folder,
    statements: () => log,
    async loadSchema(app) {
      const rails = spawn('bin/rails', ['db:create', 'db:schema:load'], { cwd: app.folder, env: { ...process.env, RAILS_ENV: 'test' }, stdio: ['ignore', 'ignore', 'inherit'] });
      const [code] = await once(rails, 'close');
      if (code !== 0) throw new Error('The schema could not be loaded.');
    },
  };
}
