import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Definition } from '../../../shared/definitions';
import { relativeTo } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { Picker, showDialog } from '../../ui';

type Place = Omit<Definition, 'title'>;

/** Where each jump to a definition began, oldest first. */
export const useJumps = create<{ origins: Place[] }>(() => ({ origins: [] }));

export function goBack(): void {
  const { origins } = useJumps.getState();
  const origin = origins.at(-1);
  useJumps.setState({ origins: origins.slice(0, -1) });
  if (origin) reveal(origin.path, origin.line, { column: origin.column, focus: true });
}

export function jumpTo({ path, line, column }: Place, origin?: Place): void {
  if (origin) useJumps.setState(({ origins }) => ({ origins: [...origins.slice(-99), origin] }));
  reveal(path, line, { column, focus: true });
}

export function choosePlace(title: string, places: Definition[], status?: string): Promise<Definition | undefined> {
  return showDialog<Definition>((close) => <PlacePicker {...{ title, places, status, close }} />);
}

interface PlacePickerProps {
  title: string;
  places: Definition[];
  status?: string;
  close(place?: Definition): void;
}

function PlacePicker({ title, places, status, close }: PlacePickerProps): ReactNode {
  const [query, setQuery] = useState('');
  const { root } = useFiles.getState();
  const words = query.toLowerCase().split(/\s+/);
  const items = places.map((place, index) => ({
    id: String(index),
    label: place.title,
    detail: `${relativeTo(root, place.path).replace(/.*\/gems\//, '')}:${place.line}`,
    choose: () => close(place),
  })).filter(({ label, detail }) => words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)));
  return <Picker {...{ title, query, items, status }} onQuery={setQuery} onClose={() => close()} />;
}
