import { registerGroup } from '../commands/registry';
import { attach, start } from '../debug';
import { documentAt } from '../files/documents';
import { useFiles } from '../files/store';
import { showDialog } from '../ui';
import { LaunchDialog } from './launch-dialog';
import { attachArguments, useLaunch } from './store';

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
        <LaunchDialog toAttach onSaved={() => void attach(attachArguments())} close={close} />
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
