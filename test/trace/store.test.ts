import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RecordedTrace } from '../../src/main/session/trace/recorded-trace';
import { parseHookCommand } from '../../src/renderer/features/trace/hook-command';
import { TRACE_EVENTS } from '../../src/shared/requests/trace';

const newSource = () => ({ threadId: (thread) => thread, localPath: (path) => path });

function packed(kind, { thread = 1, stamp = 0, text = '' } = {}) {
  const head = Buffer.alloc(25);
  head.writeUInt8(typeof kind === 'string' ? TRACE_EVENTS.indexOf(kind) : kind, 0);
  [1, 7, thread, 1, stamp].forEach((value, index) => head.writeUInt32LE(value, 1 + index * 4));
  return Buffer.concat([head, Buffer.from(`${text}\0`)]);
}

const SITE = packed(254, { text: JSON.stringify({ file: 'a.rb', id: 'f', block: { line: 7, ordinal: 0 } }) });
const events = fc.array(fc.record({
  event: fc.constantFrom('b_call', 'b_return', 'line'),
  thread: fc.integer({ min: 1, max: 2 }),
  text: fc.constantFrom('x\té', 'x\t2'),
}), { maxLength: 60 });
const pack = (list, first = 0) =>
  Buffer.concat(list.map(({ event, ...fields }, index) => packed(event, { ...fields, stamp: first + index })));
const page = (trace, view) => trace.view(view).page(0, 1000);

test('a view that follows a growing trace ends up as one that is made afterwards', async () => {
  const views = fc.record({ kind: fc.constantFrom('tree', 'list'), filter: fc.constantFrom('', 'é'), collapsed: fc.boolean() });
  await fc.assert(fc.asyncProperty(events, events, views, async (early, late, view) => {
    const [live, whole, source] = [new RecordedTrace(true), new RecordedTrace(true), newSource()];
    live.keep(source, Buffer.concat([SITE, pack(early)]));
    await page(live, view);
    live.keep(source, pack(late, early.length));
    whole.keep(newSource(), Buffer.concat([SITE, pack([...early, ...late])]));
    const ofThread = async (trace, thread) => (await page(trace, view)).rows.filter((row) => row.thread === thread);
    for (const thread of [1, 2]) expect(await ofThread(live, thread)).toEqual(await ofThread(whole, thread));
  }), { seed: 5 });
});

test('after a rewind the trace is as if the dropped future had never run', async () => {
  await fc.assert(fc.asyncProperty(events, events, events, async (past, dropped, future) => {
    const [rewound, straight, source] = [new RecordedTrace(true), new RecordedTrace(true), newSource()];
    rewound.keep(source, Buffer.concat([SITE, pack([...past, ...dropped])]));
    rewound.rewind(past.length);
    rewound.keep(source, pack([...past, ...future]));
    straight.keep(newSource(), Buffer.concat([SITE, pack([...past, ...future])]));
    for (const view of [{ kind: 'list' }, { kind: 'block', block: 1 }]) {
      expect(await page(rewound, view)).toEqual(await page(straight, view));
    }
  }), { seed: 5 });
});

test('past its limit the trace drops the oldest events, counts them, and lets other work run while it filters', async () => {
  const limit = 8 * 2 ** 20;
  const [trace, source] = [new RecordedTrace(false, limit), newSource()];
  const batch = Buffer.concat(Array(500).fill([packed('b_call', { text: 'n\t1' }), packed('b_return', { text: '2' })]).flat());
  trace.keep(source, Buffer.concat([SITE, packed('call')]));
  for (let count = 0; count < 300; count++) {
    trace.keep(source, batch);
    expect(trace.summary.bytes).toBeLessThanOrEqual(limit);
  }
  trace.keep(source, packed('return', { text: ':last' }));
  const { kept, dropped } = trace.summary;
  expect([kept + dropped, dropped > 100_000, kept > 100_000]).toEqual([300_002, true, true]);

  let otherWorkRan = false;
  setImmediate(() => (otherWorkRan = true));
  expect(await page(trace, { kind: 'tree', filter: 'last' })).toMatchObject({ total: 1, rows: [{ number: 300_001, value: ':last' }] });
  expect(otherWorkRan).toBe(true);
  const table = trace.view({ kind: 'block', block: 1 });
  expect((await table.page((await table.page(0, 0)).total - 1, 5)).rows).toMatchObject([{ invocation: 150_000, value: '2' }]);
});

test('a batch of any bytes is read or refused, and leaves a trace that can be shown', async () => {
  await fc.assert(fc.asyncProperty(events, fc.uint8Array({ maxLength: 80 }), async (good, noise) => {
    const trace = new RecordedTrace(false);
    try {
      trace.keep(newSource(), Buffer.concat([SITE, pack(good), noise]));
    } catch (error) {
      expect(error).toBeInstanceOf(Error);
    }
    expect((await page(trace, { kind: 'list' })).total).toBeGreaterThanOrEqual(good.length);
  }), { seed: 5 });
});

test('the console reads a hook’s events and filters', () => {
  expect(parseHookCommand('c_call, call in "my lib/a.rb" of A#proc proc { |e| for x in e do end }')).toEqual({
    events: ['call', 'c-call'], file: 'my lib/a.rb', method: 'A#proc', source: 'proc { |e| for x in e do end }',
  });
  expect(parseHookCommand('->(event) { }')).toMatchObject({ events: [...TRACE_EVENTS], source: '->(event) { }' });
  expect(() => parseHookCommand('call log 1')).toThrow(/A hook is a Proc/);
  expect(() => parseHookCommand('cal proc {}')).toThrow(/no trace event "cal"/);
});
