import { createHash } from 'node:crypto';
import { access, constants, mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import writeFileAtomic from 'write-file-atomic';
import type { SaveOutcome, SourceFile, UnreadableFile } from '../../shared/bridge-types';
import { isLibraryPath } from '../../shared/libraries';
import { UserError } from '../../shared/user-error';
import { decodeSource, MAX_SOURCE_BYTES, readSource, SourceEncodingError } from '../analysis/source-text';
import { isInside } from './locate';
import { reencode } from './reencode';

export async function openSource(path: string): Promise<SourceFile | UnreadableFile> {
  try {
    const bytes = await readBytes(path);
    const { text, encoding, bom, lineEnding } = decodeSource(bytes, path);
    const format = `${encoding.toUpperCase()}${bom ? ' with BOM' : ''} · ${lineEnding === '\n' ? 'LF' : 'CRLF'}`;
    return { text, format, version: versionOf(bytes), readOnly: isLibrary(path) || !(await isWritable(path)) };
  } catch (error) {
    if (error instanceof SourceEncodingError) return { problem: error.message, likelyEncoding: error.likelyEncoding };
    if (error instanceof UserError) return { problem: error.message };
    throw error;
  }
}

export async function saveSource(path: string, text: string, version?: string): Promise<SaveOutcome> {
  const onDisk = await readBytes(path).catch(() => undefined);
  if (version !== undefined && (!onDisk || versionOf(onDisk) !== version)) return { saved: false };
  if (onDisk && !(await isWritable(path))) throw new UserError(`${path} cannot be saved: it is read-only.`);
  const bytes = reencode(text, onDisk ?? Buffer.alloc(0), path);
  await replaceFile(path, bytes);
  return { saved: true, version: versionOf(bytes) };
}

export async function createFile(path: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, '', { flag: 'wx' });
  } catch (error) {
    const { code, path: obstacle = path } = error as NodeJS.ErrnoException;
    throw new UserError(code === 'EEXIST' ? `${obstacle} already exists.` : `${path} cannot be made (${code}).`);
  }
}

export async function convertToUtf8(path: string, from: string): Promise<void> {
  if (!iconv.encodingExists(from)) throw new UserError(`"${String(from)}" is not a known encoding.`);
  const bytes = await readBytes(path);
  const text = iconv.decode(bytes, from, { stripBOM: false });
  if (text.includes('\uFFFD') || !iconv.encode(text, from).equals(bytes)) {
    throw new UserError(`${path} is not valid ${from}, so it was left as it is. Try another encoding.`);
  }
  // A magic comment that named the old encoding would now be false.
  const converted = text.replace(/^\uFEFF/, '').replace(/^((?:#!.*\r?\n)?[ \t]*#.*?coding[:=]\s*)[\w.-]+/, '$1utf-8');
  await replaceFile(path, Buffer.from(converted));
}

async function readBytes(path: string): Promise<Buffer> {
  const status = await stat(path).catch(() => undefined);
  const isSuitable = status?.isFile() && status.size <= MAX_SOURCE_BYTES;
  const bytes = isSuitable ? await readFile(path).catch(() => undefined) : undefined;
  if (bytes) return bytes;
  // It words the reason for the user.
  await readSource(path);
  throw new UserError(`${path} changed while it was being read.`);
}

/** Keeps the file's mode and owner, and writes through a symlink. */
async function replaceFile(path: string, bytes: Buffer): Promise<void> {
  try {
    await writeFileAtomic(path, bytes);
  } catch (error) {
    throw new UserError(`${path} cannot be saved (${(error as NodeJS.ErrnoException).code ?? String(error)}).`);
  }
}

/** The embedded standard library lies in Bindscope's own build folder. */
function isLibrary(path: string): boolean {
  return isLibraryPath(path) || isInside(dirname(__dirname), path);
}

function isWritable(path: string): Promise<boolean> {
  return access(path, constants.W_OK).then(() => true, () => false);
}

function versionOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}
