import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { SearchMatch, TreeEntry } from '../../shared/bridge-types';
import { UserError } from '../../shared/user-error';
import { readSource } from '../analysis/source-text';

const MAX_PROJECT_FILES = 200_000;
const MAX_MATCHES = 2000;
const PARALLEL_READS = 10;
const HIDDEN = new Set(['.git', '.hg', '.svn', '.DS_Store']);
const NOT_INDEXED = new Set([...HIDDEN, 'node_modules', '.cache', '.bundle', 'tmp', 'log', 'coverage']);
const byName = new Intl.Collator('en', { numeric: true });

export async function listFolder(path: string): Promise<TreeEntry[]> {
  const found = await readdir(path, { withFileTypes: true }).catch((error: NodeJS.ErrnoException) => {
    throw new UserError(`${path} cannot be listed (${error.code}).`);
  });
  const entries = await Promise.all(found.filter(({ name }) => !HIDDEN.has(name)).map(async (entry) => {
    const entryPath = join(path, entry.name);
    const target = entry.isSymbolicLink() ? await stat(entryPath).catch(() => entry) : entry;
    return { name: entry.name, path: entryPath, isFolder: target.isDirectory() };
  }));
  return entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName.compare(a.name, b.name));
}

/** Shallow files first. Links to folders are not followed, since they can form a cycle. */
export async function listProject(root: string): Promise<{ paths: string[]; isComplete: boolean }> {
  const paths: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (NOT_INDEXED.has(entry.name)) continue;
      if (paths.length === MAX_PROJECT_FILES) return { paths, isComplete: false };
      (entry.isDirectory() ? folders : paths).push(join(folder, entry.name));
    }
  }
  return { paths, isComplete: true };
}

/** Finds plain text, once a line. Case matters only if the query has a capital. */
export async function searchFiles(paths: string[], query: string): Promise<SearchMatch[]> {
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), query === query.toLowerCase() ? 'i' : '');
  const matches: SearchMatch[] = [];
  for (let start = 0; start < paths.length && matches.length < MAX_MATCHES; start += PARALLEL_READS) {
    const searches = paths.slice(start, start + PARALLEL_READS).map((path) => searchFile(path, pattern));
    matches.push(...(await Promise.all(searches)).flat());
  }
  return matches.slice(0, MAX_MATCHES);
}

async function searchFile(path: string, pattern: RegExp): Promise<SearchMatch[]> {
  const source = await readSource(path).catch(() => undefined);
  const matches: SearchMatch[] = [];
  if (!source || !pattern.test(source.text)) return matches;
  for (const [index, text] of source.text.split('\n').entries()) {
    const found = pattern.exec(text);
    if (!found) continue;
    const { 0: match, index: start } = found;
    const before = text.slice(Math.max(0, start - 200), start).trimStart().replace(/^.+(.{14})$/su, '…$1');
    const after = text.slice(start + match.length, start + match.length + 120);
    if (matches.push({ path, line: index + 1, column: start + 1, before, match, after }) === MAX_MATCHES) break;
  }
  return matches;
}
