import type { RunnableTest } from '../../../shared/analysis';
import type { Offer } from '../../../shared/launches';
import { bridge } from '../../state/bridge';
import { analysis } from '../../state/bridge/analysis';
import { start } from '../../state/debug/start';
import { saveAll } from '../../state/files/save';
import { useLastTest } from '../../state/launch/last-test';
import { useLaunch, useOffers } from '../../state/launch/store';

export async function debugTest(path: string, { line, title }: Pick<RunnableTest, 'line' | 'title'>): Promise<void> {
  if (!(await saveAll())) return;
  const launch = await bridge.call('testLaunch', { path, line });
  useLastTest.setState({ last: { path, line, title } });
  await start({ ...launch, env: { ...launch.env, ...useLaunch.getState().env } });
}

/** F5 then starts it too. */
export function startOffer({ kind }: Offer): Promise<void> {
  if (kind !== 'server') useLastTest.setState({ last: kind });
  useLaunch.setState({ target: kind });
  return start();
}

export async function rerunLastTest(): Promise<void> {
  const { last } = useLastTest.getState();
  const offer = useOffers.getState().offers.find(({ kind }) => kind === last);
  if (offer) return startOffer(offer);
  if (typeof last !== 'object') throw new Error('No test has been run yet. Click the triangle beside one.');
  if ('file' in last) return start({ program: last.file });
  if (!(await saveAll())) return;
  const source = await bridge.call('readSource', { path: last.path });
  if ('problem' in source) throw new Error(source.problem);
  // Edits may have moved it, or renamed it where it stands.
  const tests = await analysis.runnableTests(source.text);
  const distance = ({ line }: RunnableTest): number => Math.abs(line - last.line);
  const [namesake] = tests.filter(({ title }) => title === last.title).sort((a, b) => distance(a) - distance(b));
  const test = namesake ?? tests.find(({ line }) => line === last.line);
  if (!test) throw new Error(`The last test, "${last.title}", is no longer in ${last.path}.`);
  await debugTest(last.path, test);
}
