import { closeSync, constants, openSync } from 'node:fs';
import { State } from '../vm/host-abi';
import type { Memory } from '../vm/memory';
import { fail } from './errno';
import type { Reply } from './reply';

export type Stream = 'stdin' | 'stdout' | 'stderr';

/** What one `open` made. Several descriptors may share it. */
export interface OpenFile {
  kind: Stream | 'folder' | 'file' | 'device';
  /** As Ruby names it. */
  path: string;
  localPath: string;
  readable: boolean;
  writable: boolean;
  /** Absent for a stream or a folder, and once closed. */
  handle?: number;
  listing?: { name: Buffer; type: number }[];
}

export const ROOT_DESCRIPTOR = 3;
const DESCRIPTOR_COUNT = 1024;
const Entry = { file: 0, flags: 4, offset: 8, size: 16 } as const;
const entryOf = (descriptor: number): number => State.descriptors + descriptor * Entry.size;

function closeFile(file: OpenFile): void {
  const { handle } = file;
  file.handle = file.listing = undefined;
  if (handle !== undefined) closeSync(handle);
}

/**
 * The table of descriptors, offsets included, is in the VM's memory. So at any point of a replay it is as it was, and a
 * file that has been closed since is opened again when it is needed.
 */
export class Descriptors {
  /** Only ever grows: the table refers to a file by its place here, counting from 1. */
  private readonly files: OpenFile[] = [];
  /** Opened only for a copy of the past. */
  private readonly transients = new Set<OpenFile>();
  private highest = ROOT_DESCRIPTOR;

  constructor(private readonly memory: Memory, private readonly reply: Reply, private readonly inPast = () => false) {
    for (const kind of ['stdin', 'stdout', 'stderr', 'folder'] as const) {
      const readable = kind === 'stdin' || kind === 'folder';
      this.files.push({ kind, path: '', localPath: '/', readable, writable: !readable });
    }
  }

  /** Part of booting. The snapshot keeps it. */
  static openStandard(memory: Memory): void {
    for (let descriptor = 0; descriptor <= ROOT_DESCRIPTOR; descriptor++) {
      memory.setWord(entryOf(descriptor), descriptor + 1);
    }
  }

  file(descriptor: number): OpenFile {
    return this.files[this.fileNumber(descriptor) - 1] ?? fail('EBADF');
  }

  handle(descriptor: number): number {
    const file = this.file(descriptor);
    if (file.kind !== 'file' && file.kind !== 'device') fail(file.kind === 'folder' ? 'EISDIR' : 'EINVAL');
    const access = file.readable ? constants.O_RDWR : constants.O_WRONLY;
    if (file.handle === undefined && this.inPast()) this.transients.add(file);
    return (file.handle ??= openSync(file.localPath, file.writable ? access : constants.O_RDONLY));
  }

  firstFree(): number {
    for (let descriptor = 0; descriptor < DESCRIPTOR_COUNT; descriptor++) {
      if (!this.fileNumber(descriptor)) return descriptor;
    }
    return fail('EMFILE');
  }

  open(descriptor: number, file: OpenFile, flags: number): void {
    this.highest = Math.max(this.highest, descriptor);
    this.reply.word(entryOf(descriptor) + Entry.file, this.files.push(file));
    this.setFlags(descriptor, flags);
    if (this.inPast()) this.transients.add(file);
    this.reply.longs(entryOf(descriptor) + Entry.offset, 0);
  }

  duplicate(descriptor: number, copy: number): void {
    this.file(descriptor);
    if (copy === descriptor) return;
    if (copy < 0 || copy >= DESCRIPTOR_COUNT) fail('EBADF');
    if (this.fileNumber(copy)) this.close(copy);
    this.highest = Math.max(this.highest, copy);
    this.reply.bytes(entryOf(copy), this.memory.slice(entryOf(descriptor), Entry.size));
  }

  close(descriptor: number): void {
    const file = this.file(descriptor);
    const last = this.sharing(descriptor).length === 1;
    this.reply.word(entryOf(descriptor) + Entry.file, 0);
    // The live program may still have what its past closes.
    if (last && (!this.inPast() || this.transients.has(file))) closeFile(file);
  }

  closeTransients(): void {
    this.transients.forEach(closeFile);
    this.transients.clear();
  }

  keepTransients(): void {
    this.transients.clear();
  }

  flags(descriptor: number): number {
    return this.memory.word(entryOf(descriptor) + Entry.flags);
  }

  setFlags(descriptor: number, flags: number): void {
    this.reply.word(entryOf(descriptor) + Entry.flags, flags);
  }

  offset(descriptor: number): number {
    return Number(this.memory.view.getBigUint64(entryOf(descriptor) + Entry.offset, true));
  }

  seek(descriptor: number, offset: number): void {
    for (const shared of this.sharing(descriptor)) this.reply.longs(entryOf(shared) + Entry.offset, offset);
  }

  private fileNumber(descriptor: number): number {
    return descriptor >= 0 && descriptor < DESCRIPTOR_COUNT ? this.memory.word(entryOf(descriptor) + Entry.file) : 0;
  }

  private sharing(descriptor: number): number[] {
    const found: number[] = [];
    const file = this.fileNumber(descriptor);
    for (let other = 0; other <= this.highest; other++) if (this.fileNumber(other) === file) found.push(other);
    return found;
  }
}
