import { existsSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UserError } from '../../shared/user-error';

const PROJECT_MARKS = ['Gemfile', 'gems.rb', '.git', '.ruby-version', '.tool-versions'];

/** The project that a file or folder belongs to. It only looks at names: nothing in the project is run. */
export async function locate(given: string): Promise<{ root: string; file?: string }> {
  const path = resolve(given);
  const status = await stat(path).catch((error: NodeJS.ErrnoException) => {
    const isMissing = error.code === 'ENOENT' || error.code === 'ENOTDIR';
    throw new UserError(isMissing ? `${given} does not exist.` : `${given} cannot be opened (${error.code}).`);
  });
  // Ruby reports required files by their real folders, and one file must not have two names in the editor.
  if (status.isDirectory()) return { root: await realpath(path) };
  const file = join(await realpath(dirname(path)), basename(path));
  return { root: markedFolderAbove(file) ?? dirname(file), file };
}

export function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** A home folder often holds a `.ruby-version` or dotfiles in git, and is still no project. */
function markedFolderAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path || folder === homedir()) return undefined;
  return PROJECT_MARKS.some((mark) => existsSync(join(folder, mark))) ? folder : markedFolderAbove(folder);
}
