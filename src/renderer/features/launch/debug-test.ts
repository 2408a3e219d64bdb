import type { RunnableTest } from '../../../shared/analysis';
import { bridge } from '../../state/bridge';
import { start } from '../../state/debug/run';
import { folderOf } from '../../state/files/paths';
import { useFiles } from '../../state/files/store';
import { useLaunch } from '../../state/launch/store';

export async function debugTest(path: string, test: RunnableTest): Promise<void> {
  const { root: cwd = folderOf(path), separator } = useFiles.getState();
  const entries = await bridge.call('listFolder', { path: cwd });
  const bundler = entries.some(({ name }) => name === 'Gemfile' || name === 'gems.rb') ? ['bundle', 'exec'] : [];
  if (test.framework === 'rspec') {
    return start({ command: [...bundler, 'rspec', `${path}:${test.line}`], cwd, engine: 'installed' });
  }
  const args = test.filter ? ['--name', test.filter] : [];
  if (bundler.length > 0) {
    return start({ command: [...bundler, 'ruby', '-Ilib', '-Itest', path, ...args], cwd, engine: 'installed' });
  }
  // As a file rather than a command, it can also run on the embedded engine.
  const RUBYLIB = ['lib', 'test'].map((name) => cwd + separator + name).join(separator === '/' ? ':' : ';');
  return start({ program: path, args, cwd, env: { RUBYLIB, ...useLaunch.getState().env } });
}
