import { readFileSync, statSync } from 'node:fs';
import { declarationsIn, keyOf, likelyKeys, type Declaration } from '../analysis/declarations';
import { filesUnder } from './files-under';

export type Declared = Declaration & { path: string };

interface IndexedFile {
  stamp: string;
  keys: Set<string>;
  text?: string;
  declarations?: Promise<Declared[]>;
}

const LARGEST_FILE = 2 * 1024 * 1024;
/** For a name such as `call`, which half of all gems define. */
const MOST_FILES_PARSED = 150;

/** What the Ruby files under some folders declare. A file is parsed only once it may hold a wanted name. */
export class SourceIndex {
  private files = new Map<string, IndexedFile>();

  constructor(private readonly folders: string[]) {}

  /** Takes up what has changed on disk. `edited` is a file as the editor has it. */
  refresh(edited?: { path: string; text: string }): this {
    const before = this.files;
    this.files = new Map();
    for (const path of this.folders.flatMap((folder) => filesUnder(folder))) {
      if (!/\.(rb|rake)$/.test(path) || path.includes('/db/migrate/')) continue;
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > LARGEST_FILE) continue;
      const stamp = `${stats.mtimeMs} ${stats.size}`;
      const known = before.get(path);
      this.files.set(path, known?.stamp === stamp ? known : { stamp, keys: likelyKeys(textOf(path)) });
    }
    if (edited) this.files.set(edited.path, { stamp: '', keys: likelyKeys(edited.text), text: edited.text });
    return this;
  }

  /** A macro or a column also answers for its writer and its predicate. */
  async named(name: string, isWanted: (path: string) => boolean = () => true): Promise<Declared[]> {
    const key = keyOf(name);
    const likely = [...this.files].filter(([path, { keys }]) => keys.has(key) && isWanted(path));
    const all = await Promise.all(likely.slice(0, MOST_FILES_PARSED).map(([path, file]) => (
      file.declarations ??= declaredIn(path, file.text)
    )));
    return all.flat().filter((each) => each.name === name || (each.kind !== 'method' && each.name === key));
  }
}

export async function declaredIn(path: string, text = textOf(path)): Promise<Declared[]> {
  return (await declarationsIn(text).catch(() => [])).map((declaration) => ({ ...declaration, path }));
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return '';
  }
}
