import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** Ruby knows a file by its real path, and a client by the path that the user opened, which may be a symlink. */
export class Paths {
  private readonly clientNames = new Map<string, string>();

  /** The real path of a file that the client named. The file need not exist yet. */
  register(clientPath: string): string {
    const real = realPath(resolve(clientPath));
    this.clientNames.set(real, resolve(clientPath));
    return real;
  }

  asClientNamed(real: string): string {
    return this.clientNames.get(real) ?? real;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
