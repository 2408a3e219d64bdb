import { Command } from 'cmdk';
import type { LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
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
  // Left to itself, cmdk selects nothing when the items arrive after the query, as they do for a paste.
  const [pointed, setPointed] = useState({ query, id: '' });
  const enabled = items.filter(({ disabled }) => !disabled);
  const selected = enabled.find(({ id }) => pointed.query === query && id.trim() === pointed.id) ?? enabled[0];
  return (
    <Dialog title={title} onClose={onClose} bare>
      <Command
        className="picker"
        label={title}
        shouldFilter={false}
        vimBindings={false}
        loop
        value={selected?.id ?? ''}
        onValueChange={(id) => setPointed({ query, id })}
      >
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
