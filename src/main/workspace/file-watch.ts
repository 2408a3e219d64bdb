import { unwatchFile, watchFile } from 'node:fs';

const INTERVAL_MS = 300;

/** It polls, because events are lost when an editor saves by renaming, and on folders shared with a container. */
export class FileWatch {
  private readonly listeners = new Map<string, () => void>();

  constructor(private readonly onChange: (path: string) => void) {}

  watchOnly(paths: string[]): void {
    for (const [path, listener] of this.listeners) {
      if (paths.includes(path)) continue;
      unwatchFile(path, listener);
      this.listeners.delete(path);
    }
    for (const path of paths) {
      if (this.listeners.has(path)) continue;
      const listener = (): void => this.onChange(path);
      this.listeners.set(path, listener);
      watchFile(path, { interval: INTERVAL_MS, persistent: false }, listener);
    }
  }
}
