import { useState, type ReactNode } from 'react';
import { bridge } from '../../state/bridge';
import { folderOf, relativeTo, resolveFrom } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { Field, FormDialog, showDialog } from '../../ui';
import { openPath } from './open';
import { expandTo } from './tree-store';

/** Asks for a name, which starts in `folder`, and opens the file that it makes. */
export async function newFile(folder?: string): Promise<void> {
  const { root, separator } = useFiles.getState();
  const start = folder === undefined || folder === root ? '' : relativeTo(root, folder) + separator;
  const path = await showDialog<string>((close) => <NewFileDialog start={start} close={close} />);
  if (path === undefined) return;
  if (root === undefined) return openPath(path);
  reveal(path, undefined, { focus: true });
  await expandTo(root, folderOf(path));
}

function NewFileDialog({ start, close }: { start: string; close(path?: string): void }): ReactNode {
  const [name, setName] = useState(start);
  const { root, home, separator } = useFiles.getState();

  async function create(): Promise<void> {
    if (/(^|[\\/])\.{0,2}$/.test(name.trim())) throw new Error('Give the file a name, such as lib/order.rb.');
    const path = resolveFrom(root ?? home, name.trim(), { home, separator });
    await bridge.call('createFile', { path });
    close(path);
  }

  return (
    <FormDialog title="New file" submitLabel="Create" onSubmit={create} onClose={() => close()}>
      <Field
        label="Name"
        placeholder="lib/order.rb"
        hint={`From ${root ?? home}. Missing folders are made.`}
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
