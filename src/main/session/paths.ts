import { resolve } from 'node:path';
import { inDiskForm, likelyRealPath } from '../engines/real-path';

/** Ruby knows a file by its real path, and a client by the path that the user opened, which may be a symlink. */
export class Paths {
  private readonly clientNames = new Map<string, string>();

  /** The real path of a file that the client named. The file need not exist yet. */
  register(clientPath: string): string {
    const real = likelyRealPath(resolve(clientPath));
    this.clientNames.set(real, resolve(clientPath));
    return real;
  }

  asClientNamed(real: string): string {
    return this.clientNames.get(real) ?? inDiskForm(real);
  }
}
