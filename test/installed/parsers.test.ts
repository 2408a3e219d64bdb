import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress } from '../../src/main/engines/installed/attach/address';
import { LineReader } from '../../src/main/engines/installed/lines';

test('lines come out whole however the stream is cut, and long ones are only reported', () => {
  const line = fc.string({ unit: 'binary', maxLength: 30 }).map((text) => text.replaceAll('\n', ''));
  fc.assert(fc.property(fc.array(line), fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }), (lines, sizes) => {
    const seen = [];
    const reader = new LineReader(32, (text) => seen.push(text), () => seen.push(null));
    const bytes = Buffer.from(lines.map((text) => `${text}\n`).join(''));
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      reader.push(bytes.subarray(at, (at += sizes[turn % sizes.length])));
    }
    expect(seen).toEqual(lines.map((text) => (Buffer.byteLength(text) > 32 ? null : text)));
  }), { seed: 3 });
});

test('an address is a path or a port on this machine', () => {
  expect(['4000', 'localhost:4000', '[::1]:4000', '/tmp/a:1', 'debug.sock'].map(parseAddress)).toEqual([
    { host: '127.0.0.1', port: 4000 }, { host: '127.0.0.1', port: 4000 }, { host: '::1', port: 4000 },
    { path: '/tmp/a:1' }, { path: 'debug.sock' },
  ]);
  fc.assert(fc.property(fc.oneof(fc.domain(), fc.ipV4().filter((host) => !host.startsWith('127.'))), (host) => {
    for (const name of [host, `127.0.0.1.${host}`]) expect(() => parseAddress(`${name}:4000`)).toThrow('not a loopback address');
  }), { seed: 3 });
});
