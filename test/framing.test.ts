import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame, MessageReader } from '../src/main/dap/framing';

const SEED = 20261220;

function read(bytes, cuts = []) {
  const messages = [];
  const problems = [];
  const reader = new MessageReader((message) => messages.push(message), (problem) => problems.push(problem));
  const offsets = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)];
  offsets.forEach((offset, index) => reader.push(bytes.subarray(offset, offsets[index + 1])));
  return { messages, problems };
}

test('messages come out whole wherever the stream is cut', () => {
  const messages = fc.array(fc.record({ text: fc.string({ unit: 'grapheme' }) }, { noNullPrototype: true }));
  fc.assert(fc.property(messages, fc.array(fc.nat()), (sent, cuts) => {
    expect(read(Buffer.from(sent.map(frame).join('')), cuts)).toEqual({ messages: sent, problems: [] });
  }), { seed: SEED });
});

test('a message that follows noise is still read', () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 9000 }), fc.array(fc.nat()), (noise, cuts) => {
    expect(read(Buffer.concat([noise, Buffer.from(frame({ ok: true }))]), cuts).messages).toEqual([{ ok: true }]);
  }), { seed: SEED });
});

test('bad messages are named and passed over', () => {
  const oversized = 33 * 1024 * 1024;
  const stream = Buffer.concat([
    Buffer.from(`Content-Type: text\r\n\r\nContent-Length: 3\r\n\r\n{x}Content-Length: ${oversized}\r\n\r\n`),
    Buffer.alloc(oversized),
    Buffer.from(frame('after')),
  ]);
  expect(read(stream, [100, 1_000_000])).toEqual({
    messages: ['after'],
    problems: [expect.stringContaining('no Content-Length'), expect.stringContaining('not valid JSON'), expect.stringContaining('over the limit')],
  });
});
