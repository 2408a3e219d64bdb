import { delimiter, relative } from 'node:path';
import type { RunnableTest } from '../../shared/analysis';
import type { LaunchConfiguration } from '../../shared/launches';
import { UserError } from '../../shared/user-error';
import { runnableTests } from '../analysis/runnable-tests';
import { readSource } from '../analysis/source-text';
import { ProjectFolder } from './project-folder';

/**
 * How to debug the innermost test or group around a line of a saved file, or without a line all of the file's tests.
 * `root` is the folder to run in when no Gemfile says so.
 */
export async function testLaunch(path: string, line?: number, root?: string): Promise<LaunchConfiguration> {
  const tests = await runnableTests((await readSource(path)).text);
  const test = line === undefined ? undefined : tests.findLast((each) => each.line <= line && line <= each.endLine);
  const framework = (line === undefined ? tests[0] : test)?.framework;
  if (!framework) throw new UserError(`${path}${line ? `:${line} is in` : ' has'} no minitest or RSpec test.`);

  const project = ProjectFolder.around(path, root);
  const common = { cwd: project.root, server: false };
  const installed = { ...common, engine: 'installed' as const };
  const file = relative(project.root, path).replace(/^(-|[^/]*$)/, './$1');
  if (framework === 'rspec') {
    return { ...installed, command: project.command('rspec', test ? `${file}:${test.line}` : file) };
  }

  const args = test ? selectionOf(test) : [];
  if (project.isRails && framework === 'minitest') {
    // Otherwise Rails may fork a worker for each core, each with a database of its own.
    return { ...installed, command: project.rails('test', file, ...args), env: { PARALLEL_WORKERS: '1' } };
  }
  const folders = ['lib', file.startsWith('spec/') ? 'spec' : 'test'];
  if (project.isBundled) {
    return { ...installed, command: project.command('ruby', ...folders.map((name) => `-I${name}`), file, ...args) };
  }
  // As a file rather than a command, it can also run on the embedded engine.
  const RUBYLIB = folders.map((name) => project.path(name)).join(delimiter);
  return { ...common, program: path, args, env: { RUBYLIB } };
}

function selectionOf({ framework, filter, line }: RunnableTest): string[] {
  if (filter === undefined) return ['--location', String(line)];
  return [framework === 'minitest' ? '-n' : '--testcase', filter];
}
