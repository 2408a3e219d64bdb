import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Example } from '../../shared/bridge-types';

const folder = join(__dirname, '..', '..', 'examples');

/** Best first. */
export async function listExamples(): Promise<Example[]> {
  const index = JSON.parse(await readFile(join(folder, 'index.json'), 'utf8')) as (Example & { file: string })[];
  return index.map(({ file, ...example }) => ({ ...example, path: join(folder, file) }));
}
