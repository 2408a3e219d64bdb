import { realpathSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { PathMapping } from '../../../../shared/requests/attach';
import { UserError } from '../../../../shared/user-error';

/** Translates between the program's paths and this machine's. The longest root that fits wins. */
export class PathMappings {
  private readonly roots: { remote: string[]; local: string[] }[];

  constructor(mappings: PathMapping[]) {
    this.roots = mappings.map(({ remoteRoot, localRoot }) => {
      if (!remoteRoot.startsWith('/')) throw new UserError(`The remote folder ${remoteRoot} must be an absolute path.`);
      return { remote: partsOf(remoteRoot, '/'), local: partsOf(realFolder(localRoot), sep) };
    });
  }

  toLocal(path: string): string {
    return this.move(partsOf(path, '/'), 'remote', 'local')?.join(sep) ?? path;
  }

  toRemote(path: string): string {
    return this.move(partsOf(path, sep), 'local', 'remote')?.join('/') ?? path;
  }

  private move(parts: string[], from: 'remote' | 'local', to: 'remote' | 'local'): string[] | undefined {
    const [root] = this.roots
      .filter((candidate) => candidate[from].every((part, index) => part === parts[index]))
      .sort((one, other) => other[from].length - one[from].length);
    return root && [...root[to], ...parts.slice(root[from].length)];
  }
}

function partsOf(path: string, separator: string): string[] {
  return path.split(separator).filter((part, index) => part !== '' || index === 0);
}

/** The session names files by their real paths. */
function realFolder(folder: string): string {
  try {
    return realpathSync.native(resolve(folder));
  } catch {
    throw new UserError(`The local folder ${folder} does not exist.`);
  }
}
