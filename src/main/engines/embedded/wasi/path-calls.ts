import * as fs from 'node:fs';
import { State } from '../vm/host-abi';
import { Right } from './descriptor-calls';
import type { OpenFile, Stream } from './descriptors';
import { fail } from './errno';
import { replyWithStatus } from './file-status';
import type { System, WasiCalls } from './system';

const FOLLOW_LINKS = 1;
const Open = { create: 1, folder: 2, exclusive: 4, truncate: 8 } as const;
const SetTime = { access: 1, accessToNow: 2, modification: 4, modificationToNow: 8 } as const;

/** These name the program's streams, not those of the process that hosts it. */
const STREAM_PATHS: Record<string, Stream | undefined> = {
  '/dev/stdin': 'stdin', '/dev/stdout': 'stdout', '/dev/stderr': 'stderr',
  '/dev/fd/0': 'stdin', '/dev/fd/1': 'stdout', '/dev/fd/2': 'stderr',
};

function nodeFlags(follow: number, flags: number, { readable, writable }: OpenFile): number {
  const { O_CREAT, O_EXCL, O_NOFOLLOW = 0, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;
  return (writable ? (readable ? O_RDWR : O_WRONLY) : O_RDONLY) | (follow & FOLLOW_LINKS ? 0 : O_NOFOLLOW) |
    (flags & Open.create ? O_CREAT : 0) | (flags & Open.exclusive ? O_EXCL : 0) | (flags & Open.truncate ? O_TRUNC : 0);
}

export function pathCalls(system: System): WasiCalls {
  const { memory, reply, descriptors, paths } = system;

  const creationMode = (): number => memory.word(State.creationMode) & ~memory.word(State.umask) & 0o7777;

  function rubyPathAt(folder: number, address: number, length: number): string {
    const name = memory.slice(address, length).toString();
    return name.startsWith('/') ? name : `${descriptors.file(folder).path}/${name}`;
  }

  const localPathAt = (folder: number, address: number, length: number): string =>
    paths.toLocal(rubyPathAt(folder, address, length));

  function pathToChange(folder: number, address: number, length: number): string {
    system.willChangeFiles();
    return localPathAt(folder, address, length);
  }

  function statusOf(path: string, follow: number): fs.BigIntStats {
    const stat = follow & FOLLOW_LINKS ? fs.statSync : fs.lstatSync;
    const options = { bigint: true, throwIfNoEntry: false } as const;
    const status = stat(paths.toLocal(path), options);
    if (paths.leadsToLibrary(path) && !status?.isDirectory()) return fs.statSync(__dirname, { bigint: true });
    return status ?? fail('ENOENT');
  }

  function openOnDisk(file: OpenFile, follow: number, flags: number): void {
    if (file.writable || flags & (Open.create | Open.truncate)) system.willChangeFiles();
    const existing = fs.statSync(file.localPath, { throwIfNoEntry: false });
    if (!existing && !(flags & Open.create)) fail('ENOENT');
    if (existing?.isDirectory() && !file.writable) {
      fs.accessSync(file.localPath, fs.constants.R_OK);
      file.kind = 'folder';
      return;
    }
    if (flags & Open.folder) fail('ENOTDIR');
    if (existing && !existing.isFile()) file.kind = 'device';
    file.handle = fs.openSync(file.localPath, nodeFlags(follow, flags, file), creationMode());
  }

  return {
    path_open(
      folder: number, follow: number, address: number, length: number, flags: number, rights: bigint,
      _inherited: bigint, descriptorFlags: number, out: number,
    ) {
      const path = rubyPathAt(folder, address, length);
      const descriptor = descriptors.firstFree();
      const [readable, writable] = [(rights & Right.read) !== 0n, (rights & Right.write) !== 0n];
      const stream = path === '/dev/tty' ? (writable ? 'stdout' : 'stdin') : STREAM_PATHS[path];
      const file: OpenFile = { kind: stream ?? 'file', path, localPath: paths.toLocal(path), readable, writable };
      if (!stream) openOnDisk(file, follow, flags);
      descriptors.open(descriptor, file, descriptorFlags);
      reply.word(out, descriptor);
    },
    path_filestat_get(folder: number, follow: number, address: number, length: number, out: number) {
      replyWithStatus(reply, out, statusOf(rubyPathAt(folder, address, length), follow));
    },
    path_filestat_set_times(
      folder: number, follow: number, address: number, length: number,
      accessed: bigint, modified: bigint, which: number,
    ) {
      const path = pathToChange(folder, address, length);
      const { atimeNs, mtimeNs } = statusOf(rubyPathAt(folder, address, length), follow);
      const seconds = (given: bigint, kept: bigint, set: number, setToNow: number): number =>
        which & setToNow ? Date.now() / 1e3 : Number(which & set ? given : kept) / 1e9;
      (follow & FOLLOW_LINKS ? fs.utimesSync : fs.lutimesSync)(path,
        seconds(accessed, atimeNs, SetTime.access, SetTime.accessToNow),
        seconds(modified, mtimeNs, SetTime.modification, SetTime.modificationToNow));
    },
    path_readlink(folder: number, address: number, length: number, buffer: number, capacity: number, out: number) {
      const target = Buffer.from(paths.toRuby(fs.readlinkSync(localPathAt(folder, address, length))));
      reply.bytes(buffer, target.subarray(0, capacity));
      reply.word(out, Math.min(target.length, capacity));
    },
    path_create_directory: (...path: [number, number, number]) => fs.mkdirSync(pathToChange(...path), creationMode()),
    path_remove_directory: (...path: [number, number, number]) => fs.rmdirSync(pathToChange(...path)),
    path_unlink_file: (...path: [number, number, number]) => fs.unlinkSync(pathToChange(...path)),
    path_rename(folder: number, address: number, length: number, ...to: [number, number, number]) {
      fs.renameSync(pathToChange(folder, address, length), localPathAt(...to));
    },
    path_link(folder: number, _follow: number, address: number, length: number, ...to: [number, number, number]) {
      fs.linkSync(localPathAt(folder, address, length), pathToChange(...to));
    },
    path_symlink(address: number, length: number, ...link: [number, number, number]) {
      fs.symlinkSync(paths.toLocal(memory.slice(address, length).toString()), pathToChange(...link));
    },
  };
}
