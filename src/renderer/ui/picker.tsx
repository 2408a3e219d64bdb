import { Command } from 'cmdk';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog } from './dialog';
import { formatKeys } from './keys';

export interface PickerItem {
  id: string;
  label: string;
  detail?: string;
  icon?: LucideIcon;
  keys?: string;
  disabled?: boolean;
  choose(): void;
}

interface PickerProps {
  title: string;
  query: string;
  onQuery(query: string): void;
  /** Already filtered and ranked. */
  items: PickerItem[];
  /** Shown under the list. */
  status?: string;
  onClose(): void;
}

/** A box to type in, above a list to choose from. */
export function Picker({ title, query, onQuery, items, status, onClose }: PickerProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose} bare>
      <Command className="picker" label={title} shouldFilter={false} vimBindings={false} loop>
        <Command.Input placeholder={title} value={query} onValueChange={onQuery} />
        <Command.List label="Results" hidden={items.length === 0}>
          {items.map(({ id, label, detail, icon: Icon, keys, disabled, choose }) => (
            <Command.Item key={id} className="row" value={id} disabled={disabled} onSelect={choose}>
              {Icon && <Icon size={14} className="muted" aria-hidden />}
              <span className="picker-label truncate">{label}</span>
              <span className="muted truncate spacer">{detail}</span>
              {keys && <kbd>{formatKeys(keys)}</kbd>}
            </Command.Item>
          ))}
        </Command.List>
        {status && <p className="picker-status muted" role="status">{status}</p>}
      </Command>
    </Dialog>
  );
}
