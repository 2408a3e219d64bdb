import type { BigIntStats, Dirent } from 'node:fs';
import { State } from '../vm/host-abi';
import type { Reply } from './reply';

export const FileType = {
  unknown: 0, blockDevice: 1, characterDevice: 2, folder: 3, file: 4, socket: 6, link: 7,
} as const;

export function fileTypeOf(entry: BigIntStats | Dirent): number {
  if (entry.isFile()) return FileType.file;
  if (entry.isDirectory()) return FileType.folder;
  if (entry.isSymbolicLink()) return FileType.link;
  if (entry.isCharacterDevice()) return FileType.characterDevice;
  if (entry.isBlockDevice()) return FileType.blockDevice;
  return entry.isSocket() ? FileType.socket : FileType.unknown;
}

export function replyWithStatus(reply: Reply, address: number, status: BigIntStats): void {
  const { dev, ino, nlink, size, atimeNs, mtimeNs, ctimeNs } = status;
  reply.longs(address, dev, ino, fileTypeOf(status), nlink, size, atimeNs, mtimeNs, ctimeNs);
  reply.word(State.fileMode, Number(status.mode) & 0o7777);
}
