import * as fs from 'node:fs';
import { State } from '../vm/host-abi';
import { type OpenFile, ROOT_DESCRIPTOR } from './descriptors';
import { fail } from './errno';
import { FileType, fileTypeOf, replyWithStatus } from './file-status';
import type { System, WasiCalls } from './system';

export const Right = { read: 1n << 1n, seek: 1n << 2n, tell: 1n << 5n, write: 1n << 6n, list: 1n << 14n } as const;
const ALL_RIGHTS = (1n << 30n) - 1n;
const APPEND = 1;
const DIRECTORY_ENTRY_BYTES = 24;

function listFolder({ localPath }: OpenFile): NonNullable<OpenFile['listing']> {
  const entries = fs.readdirSync(localPath, { withFileTypes: true });
  return [
    ...['.', '..'].map((name) => ({ name: Buffer.from(name), type: FileType.folder })),
    ...entries.map((entry) => ({ name: Buffer.from(entry.name), type: fileTypeOf(entry) })),
  ];
}

export function descriptorCalls(system: System): WasiCalls {
  const { memory, reply, descriptors, console } = system;

  const buffersAt = (vector: number, count: number): Buffer[] => Array.from({ length: count },
    (_none, index) => memory.slice(memory.word(vector + index * 8), memory.word(vector + index * 8 + 4)));
  const sizeOf = (descriptor: number): number => fs.fstatSync(descriptors.handle(descriptor)).size;
  const isSeekable = (descriptor: number): boolean => descriptors.file(descriptor).kind === 'file';

  function typeOf({ kind }: OpenFile): number {
    if (kind === 'file' || kind === 'folder') return FileType[kind];
    return kind === 'device' || console.isTerminal ? FileType.characterDevice : FileType.unknown;
  }

  /** Fills the first buffer only, as a short read may. */
  function read(descriptor: number, vector: number, count: number, offset: number | null): number {
    const file = descriptors.file(descriptor);
    if (!file.readable) fail('EBADF');
    const buffer = buffersAt(vector, count).find(({ length }) => length > 0);
    if (!buffer) return 0;
    const length = file.kind === 'stdin'
      ? Buffer.from(console.read(buffer.length)).copy(buffer)
      : fs.readSync(descriptors.handle(descriptor), buffer, 0, buffer.length, offset);
    reply.wrote(buffer.byteOffset, length);
    return length;
  }

  function write(descriptor: number, vector: number, count: number, offset: number | null): number {
    const { kind, writable } = descriptors.file(descriptor);
    if (!writable) fail('EBADF');
    const buffers = buffersAt(vector, count);
    const bytes = count === 1 ? (buffers[0] as Buffer) : Buffer.concat(buffers);
    if (kind === 'stdout' || kind === 'stderr') {
      console.write(kind, bytes);
      return bytes.length;
    }
    system.willChangeFiles();
    return fs.writeSync(descriptors.handle(descriptor), bytes, 0, bytes.length, offset);
  }

  const atOwnOffset = (transfer: typeof read) => (descriptor: number, vector: number, count: number, out: number) => {
    if (!isSeekable(descriptor)) return reply.word(out, transfer(descriptor, vector, count, null));
    const appends = transfer === write && (descriptors.flags(descriptor) & APPEND) !== 0;
    const offset = appends ? sizeOf(descriptor) : descriptors.offset(descriptor);
    const length = transfer(descriptor, vector, count, offset);
    descriptors.seek(descriptor, offset + length);
    reply.word(out, length);
  };

  const atOffset = (transfer: typeof read) =>
    (descriptor: number, vector: number, count: number, offset: bigint, out: number) => {
      if (!isSeekable(descriptor)) fail('ESPIPE');
      reply.word(out, transfer(descriptor, vector, count, Number(offset)));
    };

  function seek(descriptor: number, distance: bigint, whence: number, out: number): void {
    if (descriptors.file(descriptor).kind === 'device') return reply.longs(out, 0);
    if (!isSeekable(descriptor)) fail('ESPIPE');
    const origin = whence === 0 ? 0 : whence === 1 ? descriptors.offset(descriptor) : sizeOf(descriptor);
    const offset = origin + Number(distance);
    if (offset < 0) fail('EINVAL');
    descriptors.seek(descriptor, offset);
    reply.longs(out, offset);
  }

  const sync = (descriptor: number): void => fs.fsyncSync(descriptors.handle(descriptor));

  return {
    fd_read: atOwnOffset(read),
    fd_write: atOwnOffset(write),
    fd_pread: atOffset(read),
    fd_pwrite: atOffset(write),
    fd_seek: seek,
    fd_tell: (descriptor: number, out: number) => seek(descriptor, 0n, 1, out),
    fd_close: (descriptor: number) => descriptors.close(descriptor),
    fd_sync: sync,
    fd_datasync: sync,
    fd_advise: (descriptor: number) => void descriptors.file(descriptor),
    fd_renumber(from: number, to: number) {
      descriptors.duplicate(from, to);
      descriptors.close(from);
    },
    fd_fdstat_get(descriptor: number, out: number) {
      const file = descriptors.file(descriptor);
      // The C library takes a character device that cannot seek for a terminal.
      const lacks = (file.readable ? 0n : Right.read | Right.list) | (file.writable ? 0n : Right.write) |
        (file.kind.startsWith('std') ? Right.seek | Right.tell : 0n);
      reply.longs(out, typeOf(file) | (descriptors.flags(descriptor) << 16), ALL_RIGHTS & ~lacks, ALL_RIGHTS);
    },
    fd_fdstat_set_flags(descriptor: number, flags: number) {
      descriptors.file(descriptor);
      descriptors.setFlags(descriptor, flags);
    },
    fd_filestat_get(descriptor: number, out: number) {
      const file = descriptors.file(descriptor);
      if (file.kind === 'folder') return replyWithStatus(reply, out, fs.statSync(file.localPath, { bigint: true }));
      if (!file.kind.startsWith('std')) {
        return replyWithStatus(reply, out, fs.fstatSync(descriptors.handle(descriptor), { bigint: true }));
      }
      reply.longs(out, 0, descriptor, typeOf(file), 1, 0, 0, 0, 0);
      reply.word(State.fileMode, 0o600);
    },
    fd_filestat_set_size(descriptor: number, size: bigint) {
      system.willChangeFiles();
      fs.ftruncateSync(descriptors.handle(descriptor), Number(size));
    },
    fd_readdir(descriptor: number, address: number, capacity: number, cookie: bigint, out: number) {
      const folder = descriptors.file(descriptor);
      if (folder.kind !== 'folder') fail('ENOTDIR');
      if (cookie === 0n || !folder.listing) folder.listing = listFolder(folder);
      let used = 0;
      for (let index = Number(cookie); index < folder.listing.length && used < capacity; index++) {
        const { name, type } = folder.listing[index] as { name: Buffer; type: number };
        const header = Buffer.alloc(DIRECTORY_ENTRY_BYTES);
        header.writeUInt32LE(index + 1, 0);
        header.writeUInt32LE(index + 1, 8); // Given no inode number, the C library would look each one up.
        header.writeUInt32LE(name.length, 16);
        header.writeUInt8(type, 20);
        const entry = Buffer.concat([header, name]).subarray(0, capacity - used);
        reply.bytes(address + used, entry);
        used += entry.length;
      }
      reply.word(out, used);
    },
    fd_prestat_get(descriptor: number, out: number) {
      if (descriptor !== ROOT_DESCRIPTOR) fail('EBADF');
      reply.word(out, 0);
      reply.word(out + 4, '/'.length);
    },
    fd_prestat_dir_name: (_descriptor: number, out: number) => reply.bytes(out, Buffer.from('/')),
  };
}
