import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { testLaunch } from '../../src/main/project/test-launch';

/** Runs what the gutter's mark at a marker would, on plain Ruby. Lists what the tests printed as `<ran NAME>`. */
export async function testsRunFrom(project, marker) {
  const { path, line } = project.at(marker);
  const { command, program, args, cwd, env } = await testLaunch(path, line, project.folder);
  const [file, ...words] = command ?? ['ruby', program, ...args];
  const { stdout } = await promisify(execFile)(file, words, { cwd, env: { ...process.env, ...env, LC_ALL: 'C' } });
  return [...stdout.matchAll(/<ran (.+?)>/g)].map(([, name]) => name).sort();
}
