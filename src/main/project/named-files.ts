import { statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Definition, Reference } from '../../shared/definitions';
import { filesUnder } from './files-under';

export interface SourceFolders {
  root: string;
  libraries: string[];
}

const MOST_NAMESAKES = 100;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that a `require` or a `render` in `from` names. A view may have several formats. */
export function filesNamedBy({ kind, name }: Reference, from: string, folders: SourceFolders): Definition[] {
  const starts = kind === 'requireRelative'
    ? [dirname(from)]
    : [...['lib', 'test', 'spec'].map((folder) => join(folders.root, folder)), ...folders.libraries];
  const paths = kind.startsWith('require')
    ? starts.map((folder) => resolve(folder, name.replace(/(\.rb)?$/, '.rb'))).filter(isFile).slice(0, 1)
    : viewsNamed(name, kind === 'partial' ? '_' : '', from, folders.root);
  return paths.map((path) => ({ path, line: 1, title: basename(path) }));
}

function viewsNamed(name: string, prefix: string, from: string, root: string): string[] {
  const [, app = join(root, 'app'), viewFolder, controller] =
    /^(.*\/app)\/(?:views\/(.*)\/|controllers\/(.*)_controller\.rb$)/.exec(from) ?? [];
  const inFolder = (folder: string): string[] => {
    const start = join(app, 'views', folder, `${prefix}${basename(name)}.`);
    return filesUnder(dirname(start)).filter((path) => path.startsWith(start));
  };
  const folders = name.includes('/') ? [dirname(name)] : [viewFolder ?? controller ?? '', 'application'];
  return folders.map(inFolder).find((found) => found.length > 0) ?? [];
}

/**
 * The files that a printed name may stand for. `before` is the text before it on its line, where a path with spaces
 * begins, or where Rails names the gem.
 */
export function filesPrintedAs(name: string, before: string, cwd: string, folders: SourceFolders): string[] {
  const { root, libraries } = folders;
  const starts = [...before.matchAll(/(?<=^|[\s"'`([])\S/g)].map(({ index }) => before.slice(index));
  const written = [...starts, ''].flatMap((start) => [cwd, root].map((folder) => resolve(folder, start + name)));
  const gem = /([\w.-]+) \(([\w.]+)\) $/.exec(before);
  const inGem = libraries.filter((folder) => gem && folder.includes(`${sep}${gem[1]}-${gem[2]}`));
  const exact = [...inGem.map((folder) => join(dirname(folder), name)), ...written].find(isFile);
  if (exact) return [exact];
  const ending = sep + name.replace(/^\.\//, '');
  const namesakes = (under: string[]): string[] => under.flatMap(filesUnder).filter((path) => path.endsWith(ending));
  const own = namesakes([root]);
  return [...new Set(own.length > 0 ? own : namesakes(libraries))].slice(0, MOST_NAMESAKES);
}
