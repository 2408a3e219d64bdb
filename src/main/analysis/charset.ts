import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/** Loading it would slow every launch, and nearly all Ruby is UTF-8. */
function iconv(): typeof Iconv {
  return createRequire(__filename)('iconv-lite') as typeof Iconv;
}

export function isKnownEncoding(encoding: string): boolean {
  return encoding === 'utf-8' || iconv().encodingExists(encoding);
}

export function decode(bytes: Buffer, encoding: string): string {
  return encoding === 'utf-8' ? bytes.toString('utf8') : iconv().decode(bytes, encoding, { stripBOM: false });
}

export function encode(text: string, encoding: string): Buffer {
  return encoding === 'utf-8' ? Buffer.from(text) : iconv().encode(text, encoding);
}
