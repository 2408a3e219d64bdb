import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Example } from '../../shared/bridge-types';
import { listFolder } from './project-files';

// Ruby cannot read inside an ASAR archive.
const folder = join(__dirname, '..', '..', 'examples').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

/** An example's opening comment gives its title, then its description. */
export async function listExamples(): Promise<Example[]> {
  const files = (await listFolder(folder).catch(() => [])).filter(({ name }) => name.endsWith('.rb'));
  return Promise.all(files.map(async ({ name, path }) => {
    const comment = /^(#.*\r?\n)*/.exec(await readFile(path, 'utf8'))?.[0] ?? '';
    const [title = name, ...rest] = comment.split('\n').map((line) => line.slice(1).trim()).filter(Boolean);
    return { path, title, description: rest.join(' ') };
  }));
}
