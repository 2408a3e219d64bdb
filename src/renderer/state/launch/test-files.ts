import type { LaunchConfiguration } from '../../../shared/launches';
import { bridge } from '../bridge';
import { useLastTest } from './last-test';

/** `ruby FILE` runs no RSpec example, and does not find a Rails test's helper. So such a file goes to its runner. */
export async function asTestFile(launch: LaunchConfiguration): Promise<LaunchConfiguration> {
  const { program: path, args, engine, server, stopOnEntry } = launch;
  const isPlainRun = !args?.length && engine !== 'embedded' && server === undefined && !stopOnEntry;
  if (!path || !isPlainRun || !/_(test|spec)\.rb$/.test(path)) return launch;
  const test = await bridge.call('testLaunch', { path }).catch(() => undefined);
  if (!test) return launch;
  useLastTest.setState({ last: { file: path } });
  if (!test.command) return { ...launch, server: false };
  return { ...launch, program: undefined, ...test, env: { ...test.env, ...launch.env } };
}
