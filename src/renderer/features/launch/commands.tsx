import { OFFER_KINDS, type Offer } from '../../../shared/launches';
import { bridge } from '../../state/bridge';
import { registerGroup } from '../../state/commands/registry';
import { attach } from '../../state/debug/run';
import { start } from '../../state/debug/start';
import { documentAt } from '../../state/files/documents';
import { useFiles } from '../../state/files/store';
import { attachArguments, useLaunch, useOffers } from '../../state/launch/store';
import { showDialog } from '../../ui';
import { inBackground } from '../../ui/notices';
import { rerunLastTest, startOffer } from './debug-test';
import { LaunchDialog } from './launch-dialog';

export function debugFile(path: string): Promise<void> {
  const { target, program } = useLaunch.getState();
  if (target !== 'current') useLaunch.setState({ target: 'file', program: path });
  if (target !== 'current' && program !== path) useLaunch.setState({ args: [], server: undefined });
  const { args, server } = useLaunch.getState();
  return start({ program: path, args, server });
}

/** Looks again when the window gets the focus back, since a generator may have added the first test. */
export function followOffers(): void {
  const load = (): void => inBackground(bridge.call('offers', {}).then((offers) => useOffers.setState({ offers })));
  window.addEventListener('focus', load);
  load();
}

export function registerLaunchCommands(): void {
  const offersOf = (kind: string): Offer[] => useOffers.getState().offers.filter((offer) => offer.kind === kind);
  const activePath = (): string => useFiles.getState().activePath ?? '';
  registerGroup('Debug', [
    {
      id: 'launch.thisFile',
      title: 'Debug this file',
      enabled: () => Boolean(documentAt(activePath())?.version),
      run: () => debugFile(activePath()),
    },
    ...OFFER_KINDS.map((kind) => ({
      id: `launch.${kind}`,
      title: `Debug the project's ${kind}`,
      enabled: () => offersOf(kind).length > 0,
      run: () => Promise.all(offersOf(kind).map(startOffer)),
    })),
    { id: 'launch.lastTest', title: 'Debug the last test again', keys: ['F7'], run: rerunLastTest },
    {
      id: 'launch.attach',
      title: 'Attach to a program…',
      run: () => showDialog((close) => (
        <LaunchDialog toAttach onSaved={() => inBackground(attach(attachArguments()))} close={close} />
      )),
    },
    {
      id: 'launch.settings',
      title: 'Launch settings…',
      keys: ['Mod+,'],
      run: () => showDialog((close) => <LaunchDialog close={close} />),
    },
  ]);
}
