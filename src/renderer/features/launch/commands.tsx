import { registerGroup } from '../../state/commands/registry';
import { attach, start } from '../../state/debug/run';
import { documentAt } from '../../state/files/documents';
import { useFiles } from '../../state/files/store';
import { attachArguments, useLaunch } from '../../state/launch/store';
import { showDialog } from '../../ui';
import { inBackground } from '../../ui/notices';
import { LaunchDialog } from './launch-dialog';

export function debugFile(path: string): Promise<void> {
  const { target, program } = useLaunch.getState();
  if (target !== 'current') useLaunch.setState({ target: 'file', program: path });
  if (target !== 'current' && program !== path) useLaunch.setState({ args: [] });
  return start({ program: path, args: useLaunch.getState().args });
}

export function registerLaunchCommands(): void {
  const activePath = (): string => useFiles.getState().activePath ?? '';
  registerGroup('Debug', [
    {
      id: 'launch.thisFile',
      title: 'Debug this file',
      enabled: () => Boolean(documentAt(activePath())?.version),
      run: () => debugFile(activePath()),
    },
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
