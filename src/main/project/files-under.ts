import { readdirSync, type Dirent } from 'node:fs';
import { join } from 'node:path';

const MOST_FILES = 100_000;
const NOT_SOURCE = /^(\..*|node_modules|tmp|log|coverage|storage|public[\\/](assets|packs)|vendor[\\/](bundle|cache))$/;

/** Shallow files first, without what a project only keeps or generates. Links to folders are not followed. */
export function filesUnder(root: string): string[] {
  const files: string[] = [];
  const folders = [''];
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      const name = join(folder, entry.name);
      if (!entry.isDirectory()) files.push(join(root, name));
      else if (entry.name !== 'node_modules' && !NOT_SOURCE.test(name)) folders.push(name);
    }
    if (files.length > MOST_FILES) break;
  }
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
