import fuzzysort from 'fuzzysort';
import { File } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { bridge } from '../../state/bridge';
import { baseName, folderOf, relativeTo } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { Picker, useLoaded, type PickerItem } from '../../ui';

const MAX_SHOWN = 50;

const listProject = (): Promise<{ paths: string[]; isComplete: boolean }> => bridge.call('listProject', {});

/** Takes `name:line:column`, or less. Without a name, it means the file that is shown. */
export function QuickOpen({ close, initialQuery = '' }: { close(): void; initialQuery?: string }): ReactNode {
  const [query, setQuery] = useState(initialQuery);
  const { value: project, problem } = useLoaded(listProject);
  // A line of a backtrace can be pasted whole.
  const place = query.trim().replace(/^(?:from |# )?(?:\.\/)?(.*?)(?::in .*)?$/, '$1');
  const [, name = '', line, column] = /^(.*?)(?::(\d*)(?::(\d*))?)?$/.exec(place) ?? [];
  const { root, tabs, activePath } = useFiles.getState();

  const files = useMemo(
    () => [...new Set([...tabs, ...(project?.paths ?? [])])].map((path) => ({ path, shown: relativeTo(root, path) })),
    [project, root, tabs],
  );
  const wanted = relativeTo(root, name);
  const ranked = useMemo(
    () => (wanted ? fuzzysort.go(wanted, files, { key: 'shown', limit: MAX_SHOWN }).map(({ obj }) => obj) : files),
    [files, wanted],
  );
  const found = name === '' && line !== undefined ? files.filter(({ path }) => path === activePath) : ranked;

  const items = found.slice(0, MAX_SHOWN).map(({ path, shown }): PickerItem => ({
    id: path,
    label: line ? `${baseName(path)}:${line}` : baseName(path),
    detail: folderOf(shown),
    icon: File,
    choose() {
      close();
      reveal(path, Number(line) || undefined, { column: Number(column) || undefined, focus: true });
    },
  }));

  function status(): string | undefined {
    if (!project) return problem ?? 'Listing the project…';
    if (!project.isComplete) return `Only the first ${project.paths.length.toLocaleString('en')} files are listed.`;
    if (items.length === 0) return root ? 'No file has such a name.' : 'Open a folder to find its files by name.';
    return undefined;
  }

  return <Picker title="Go to file" query={query} onQuery={setQuery} items={items} status={status()} onClose={close} />;
}
