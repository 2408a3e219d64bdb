import { spawnSync } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { makeBriefFolder, removeFolder } from '../private-folder';

export interface Pipe {
  reader: Socket;
  /** A descriptor, for the caller to close once a child has it. */
  writer: number;
}

/**
 * Real pipes, or undefined where they cannot be made. What Node calls a pipe is a socket, and on Linux a program
 * cannot open that as /dev/stdout, as loggers do.
 */
export function makePipes(count: number): Pipe[] | undefined {
  if (process.platform !== 'linux') return undefined;
  const folder = makeBriefFolder();
  try {
    const paths = Array.from({ length: count }, (_, index) => join(folder, String(index)));
    if (spawnSync('mkfifo', paths, { env: { PATH: '/usr/bin:/bin' } }).status !== 0) return undefined;
    return paths.map((path) => {
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writer = openSync(path, constants.O_WRONLY);
      return { writer, reader: new Socket({ fd, readable: true, writable: false }) };
    });
  } finally {
    removeFolder(folder);
  }
}
