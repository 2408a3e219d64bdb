import { registerGroup } from '../../state/commands/registry';
import { useFiles } from '../../state/files/store';
import { pathOf } from '../../ui/code/context';
import { goToDefinition } from '../navigation/go-to-definition';
import { goBack, useJumps } from '../navigation/jumps';
import { view } from './view';

export function registerNavigationCommands(): void {
  registerGroup('Edit', [
    {
      id: 'edit.definition',
      title: 'Go to definition',
      keys: ['F12'],
      enabled: () => view.dom.isConnected && pathOf(view.state) === useFiles.getState().activePath,
      run: () => goToDefinition(view.state),
    },
    {
      id: 'edit.back',
      title: 'Go back from the definition',
      keys: ['Shift+F12'],
      enabled: () => useJumps.getState().origins.length > 0,
      run: goBack,
    },
  ]);
}
