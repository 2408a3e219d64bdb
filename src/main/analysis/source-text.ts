import { readFile, stat } from 'node:fs/promises';
import { UserError } from '../../shared/user-error';
import { decode, encode, isKnownEncoding } from './charset';

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

/** How a file was saved, which `encodeSource` needs to save it the same way. */
export interface SourceFormat {
  /** A name that iconv-lite knows. */
  encoding: string;
  bom: boolean;
  lineEnding: '\n' | '\r\n';
}

export interface SourceText extends SourceFormat {
  /** Without the BOM, and with "\n" between lines. */
  text: string;
}

/** Ruby would reject these bytes. With `likelyEncoding`, they can be converted from it. */
export class SourceEncodingError extends UserError {
  constructor(
    message: string,
    readonly likelyEncoding?: string,
  ) {
    super(message);
  }
}

const UTF8_BOM = Buffer.from([0xef, 0xbb, 0xbf]);
const LONGEST_TEXT_LINE = 2000;
const MAGIC_COMMENT = /^(?:#![^\n]*\n)?[ \t]*#[^\n]*?coding[ \t]*[:=][ \t]*([\w.-]+)/i;
const ICONV_NAMES: Record<string, string> = {
  'ascii-8bit': 'latin1',
  binary: 'latin1',
  'us-ascii': 'latin1',
  ascii: 'latin1',
  'utf8-mac': 'utf-8',
  'windows-31j': 'cp932',
  cp51932: 'euc-jp',
  'eucjp-ms': 'euc-jp',
  cp65001: 'utf-8',
};

export async function readSource(path: string): Promise<SourceText> {
  try {
    const status = await stat(path);
    if (status.isDirectory()) throw new UserError(`${path} is a folder, not a Ruby file.`);
    if (!status.isFile()) throw new UserError(`${path} is not a regular file.`);
    if (status.size > MAX_SOURCE_BYTES) {
      throw new UserError(`${path} is larger than ${MAX_SOURCE_BYTES / 1024 / 1024} MB, the limit for a source file.`);
    }
    return decodeSource(await readFile(path), path);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new UserError(`${path} does not exist.`);
    if (code === 'EACCES' || code === 'EPERM') throw new UserError(`${path} cannot be read: permission denied.`);
    throw code ? new UserError(`${path} cannot be read (${code}).`) : error;
  }
}

/** Reads bytes as Ruby does. `name` is how errors refer to the file. */
export function decodeSource(content: Uint8Array, name: string): SourceText {
  const whole = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  rejectWideEncodings(whole, name);
  const bom = whole.subarray(0, 3).equals(UTF8_BOM);
  const bytes = bom ? whole.subarray(3) : whole;
  if (isBinary(bytes)) throw new SourceEncodingError(`${name} is a binary file, not Ruby source.`);

  const encoding = declaredEncoding(bytes, name) ?? 'utf-8';
  if (encoding === 'utf-8') rejectInvalidUtf8(bytes, name);
  const decoded = decode(bytes, encoding);
  const lineEnding = /^[^\n]*\r\n/.test(decoded) ? '\r\n' : '\n';
  return { text: decoded.replaceAll('\r\n', '\n'), encoding, bom, lineEnding };
}

/** The inverse of `decodeSource`. Refuses to drop a character that the encoding lacks. */
export function encodeSource(text: string, format: SourceFormat): Buffer {
  const ended = text.replaceAll('\n', format.lineEnding);
  const bytes = encode(ended, format.encoding);
  const survives = (part: string): boolean => decode(encode(part, format.encoding), format.encoding) === part;
  if (!survives(ended)) {
    const lost = [...new Set(ended)].find((character) => !survives(character));
    throw new UserError(`"${lost}" cannot be saved in this file's encoding, ${format.encoding}.`);
  }
  return format.bom ? Buffer.concat([UTF8_BOM, bytes]) : bytes;
}

export function declaresLegacyEncoding(text: string): boolean {
  return !/^utf-?8/i.test(MAGIC_COMMENT.exec(text.slice(0, 1024))?.[1] ?? 'utf-8');
}

function rejectWideEncodings(bytes: Buffer, name: string): void {
  const start = bytes.toString('latin1', 0, 16);
  const signatures: [RegExp, string][] = [
    [/^\xff\xfe\0\0/, 'UTF-32LE'],
    [/^\0\0\xfe\xff/, 'UTF-32BE'],
    [/^(\xff\xfe|([\t-~]\0){4})/, 'UTF-16LE'],
    [/^(\xfe\xff|(\0[\t-~]){4})/, 'UTF-16BE'],
  ];
  const encoding = signatures.find(([signature]) => signature.test(start))?.[1];
  if (!encoding) return;
  throw new SourceEncodingError(`${name} is saved as ${encoding}, which Ruby cannot read. Save it as UTF-8.`, encoding);
}

/** Ruby allows a NUL byte in a comment or a String. */
function isBinary(bytes: Buffer): boolean {
  if (!bytes.includes(0)) return false;
  const lines = codeOf(bytes).toString('latin1').split('\n');
  return lines.some(
    (line) => line.includes('\0') && (line.length > LONGEST_TEXT_LINE || bareCode(line).includes('\0')),
  );
}

function bareCode(line: string): string {
  return withoutComment(line).replace(/"[^"]*"|'[^']*'/g, '');
}

/** What follows `__END__` is data, and may be anything. */
function codeOf(bytes: Buffer): Buffer {
  const end = bytes.toString('latin1').search(/^__END__\r?$/m);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function declaredEncoding(bytes: Buffer, name: string): string | undefined {
  const written = MAGIC_COMMENT.exec(bytes.toString('latin1', 0, 1024))?.[1];
  if (!written) return undefined;
  const rubyName = written.toLowerCase().replace(/(?<!^utf8)-(unix|dos|mac)$/, '');
  const encoding = ICONV_NAMES[rubyName] ?? rubyName;
  if (isKnownEncoding(encoding) && !/^(utf-?(7|16|32)|ucs|base64|hex)/.test(encoding)) return encoding;
  throw new SourceEncodingError(`${name} declares the encoding "${written}", which is not one for Ruby source.`);
}

/** Ruby lets any bytes through in a comment. */
function rejectInvalidUtf8(bytes: Buffer, name: string): void {
  const code = codeOf(bytes);
  if (isUtf8(code)) return;
  const lines = code
    .toString('latin1')
    .replace(/^=begin[^]*?^=end.*/gm, (text) => text.replace(/.+/g, ''))
    .split('\n');
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(withoutComment(line), 'latin1')));
  if (index < 0) return;
  throw new SourceEncodingError(
    `${name}:${index + 1} is not valid UTF-8, and the file has no magic comment naming another encoding. ` +
      'Save it as UTF-8, or start it with a line such as "# encoding: Windows-1252".',
    'windows-1252',
  );
}

function withoutComment(line: string): string {
  if (line.length > LONGEST_TEXT_LINE) return line;
  return /^(?:[^#"']|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')*(?=#)/.exec(line)?.[0] ?? line;
}

function isUtf8(bytes: Buffer): boolean {
  return Buffer.from(bytes.toString('utf8')).equals(bytes);
}
