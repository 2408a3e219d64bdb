import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Example } from '../../shared/bridge-types';

// Ruby cannot read inside an ASAR archive.
const folder = join(__dirname, '..', '..', 'examples').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

/** Best first. */
export async function listExamples(): Promise<Example[]> {
  const index = JSON.parse(await readFile(join(folder, 'index.json'), 'utf8')) as (Example & { file: string })[];
  return index.map(({ file, ...example }) => ({ ...example, path: join(folder, file) }));
}
