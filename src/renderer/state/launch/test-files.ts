import type { LaunchConfiguration } from '../../../shared/launches';
import { bridge } from '../bridge';

/** `ruby FILE` runs no RSpec example, and does not find a Rails test's helper. So such a file goes to its runner. */
export async function asTestFile(launch: LaunchConfiguration): Promise<LaunchConfiguration> {
  const { program: path, args, engine, server, stopOnEntry } = launch;
  const isPlainRun = !args?.length && engine !== 'embedded' && server === undefined && !stopOnEntry;
  if (!path || !isPlainRun || !/_(test|spec)\.rb$/.test(path)) return launch;
  const test = await bridge.call('testLaunch', { path }).catch(() => undefined);
  return test?.command ? { ...launch, program: undefined, ...test, env: { ...test.env, ...launch.env } } : launch;
}
