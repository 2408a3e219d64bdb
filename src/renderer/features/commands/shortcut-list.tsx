import type { ReactNode } from 'react';
import { useCommands } from '../../state/commands/registry';
import { Dialog } from '../../ui';
import { formatKeys } from '../../ui/keys';

export function ShortcutList({ close }: { close(): void }): ReactNode {
  const commands = useCommands().commands.filter(({ keys }) => keys?.length);
  return (
    <Dialog title="Keyboard shortcuts" onClose={close}>
      <div className="shortcuts" tabIndex={0} role="group" aria-label="Shortcuts" data-autofocus>
        {['Debug', 'File', 'Edit', 'View', 'Help'].map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {commands.filter((command) => command.group === group).map(({ id, title, keys }) => (
                <div key={id}>
                  <dt className="truncate spacer">{title.replace('…', '')}</dt>
                  <dd><kbd>{formatKeys(keys?.[0] ?? '')}</kbd></dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <p className="muted">In the editor, Tab indents. Press Escape and then Tab to move on.</p>
    </Dialog>
  );
}
