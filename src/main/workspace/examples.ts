import { existsSync } from 'node:fs';
import { mkdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { Example } from '../../shared/bridge-types';
import { UserError } from '../../shared/user-error';
import { stateHome } from './state-folder';

const folder = join(__dirname, '..', '..', 'examples');

/** Best first. They are the user's own copies, since the installation may be read-only and an upgrade replaces it. */
export async function listExamples(): Promise<Example[]> {
  const index = JSON.parse(await readFile(join(folder, 'index.json'), 'utf8')) as (Example & { file: string })[];
  const copies = join(stateHome(), 'examples');
  try {
    await mkdir(copies, { recursive: true, mode: 0o700 });
    // One file must not have two names in the editor, and Ruby reports the real one.
    const real = await realpath(copies);
    return await Promise.all(index.map(async ({ file, ...example }) => {
      const path = join(real, file);
      if (!existsSync(path)) await writeFileAtomic(path, await readFile(join(folder, file)));
      return { ...example, path };
    }));
  } catch (error) {
    throw new UserError(`The examples cannot be copied to ${copies} (${(error as NodeJS.ErrnoException).code}).`);
  }
}
