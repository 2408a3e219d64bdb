import { expect } from 'vitest';
import { recorded } from './support';

// Ruby looks for interrupts at jumps and returns, and these slow lines have neither. So one that arrives among them is
// still waiting at the next checkpoint.
const MARKERS = Array.from({ length: 40 }, (_, index) => `slow-${index}`);
const HASHING = 'table[key]; '.repeat(20);
const slowProgram = ({ before, after = [] }) => [
  'table, key, signals, seen = { "" => 0 }, "x" * 1_000_000, 0, []',
  // Many cheap checkpoints bring the next one nearer.
  '16.times { Thread.new { seen.clear }.join }',
  ...before,
  ...MARKERS.map((marker) => `seen << signals; ${HASHING}# @${marker}`),
  ...after,
  'other.join',
  'p seen # @report',
  '',
].join('\n');

const sending = (signal) => [
  `trap(:${signal}) { signals += 1 }`,
  `other = Process.detach(spawn("sleep 0.05; kill -${signal} #{$$}"))`,
];

const INTERRUPTERS = {
  'another thread’s turn': { before: ['other = Thread.new { sleep 0.02 }', 'Thread.pass until other.stop?'] },
  'a signal': { before: sending('USR1') },
  'the signal that announces the debugger’s messages': { before: sending('URG') },
  'a signal for another thread': { before: [...sending('USR1'), 'Thread.new do'], after: ['end.join'] },
};

for (const [name, interrupter] of Object.entries(INTERRUPTERS)) {
  recorded(`lines that ran while ${name} was due can be visited and searched`, slowProgram(interrupter), async (ruby) => {
    await ruby.runTo('report');
    const seen = JSON.parse(await ruby.evaluate('seen'));
    for (const marker of MARKERS) await ruby.breakAt(marker);
    for (const [index, marker] of [...MARKERS.entries()].reverse()) {
      expect(await ruby.reverseContinue(), ruby.log).toBe(marker);
      expect(await ruby.evaluate('[signals, seen.size]')).toBe(`[${seen[index]}, ${index}]`);
    }
    expect((await ruby.timeline()).gaps).toEqual([]);
  });
}

// Sent to a thread's id, a signal goes to that thread. A handler that is a String has no recorded line. The sender
// stays, since its end would be a signal too.
const RECEIVED_ELSEWHERE = `
idle = Thread.new { sleep }
Thread.pass until idle.stop?
trap(:USR1, "$signalled = true")
sender = IO.popen("sleep 0.05; kill -USR1 #{idle.native_thread_id}; cat", "w")
turns = 0
turns += 1 until $signalled # @wait
turns.to_s # @after
sender.close # @report
`;

recorded('the past has the work of a handler whose signal another thread received', RECEIVED_ELSEWHERE, async (ruby) => {
  await ruby.runTo('report');
  const turns = await ruby.evaluate('turns');
  expect(await ruby.stepBack(), ruby.log).toBe('after');
  expect(await ruby.evaluate('[$signalled, turns]')).toBe(`[true, ${turns}]`);
  expect(await ruby.stepBack(), ruby.log).toBe('wait');
  expect(await ruby.evaluate('[$signalled, turns]')).toBe('[nil, 0]');
});
