import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';
import type { System, WasiCalls } from './system';

const Subscription = { tag: 8, subject: 16, timeout: 24, clockFlags: 40, size: 48 } as const;
const [CLOCK_TAG, READ_TAG] = [0, 1];
const ABSOLUTE_TIME = 1;
const EVENT_BYTES = 32;
const REALTIME_CLOCK = 0;

/** Loading it would add to every launch, and few programs ask. */
const randomBytes = (length: number): Buffer =>
  (createRequire(__filename)('node:crypto') as typeof Crypto).randomBytes(length);

const microsecondsAtLoad = Math.round((performance.timeOrigin + performance.now()) * 1e3);
const wallClockOffset = BigInt(microsecondsAtLoad) * 1000n;
/** The C library also takes the monotonic clock for CPU time, so it starts at 0. */
const origin = process.hrtime.bigint();

export function realTime(clock: number): bigint {
  const monotonic = process.hrtime.bigint() - origin;
  if (clock !== REALTIME_CLOCK) return monotonic;
  // The precise clock stands still while the machine sleeps.
  const coarse = BigInt(Date.now()) * 1_000_000n;
  const drift = monotonic + wallClockOffset - coarse;
  return drift > -1_000_000_000n && drift < 1_000_000_000n ? coarse + drift : coarse;
}

export function processCalls(system: System): WasiCalls {
  const { memory, reply, descriptors, console } = system;
  const variables = (): Buffer[] =>
    Object.entries(system.environment).map(([name, value]) => Buffer.from(`${name}=${value}\0`));
  const long = (address: number): bigint => memory.view.getBigUint64(address, true);
  const tagOf = (subscription: number): number => memory.view.getUint8(subscription + Subscription.tag);

  function millisecondsUntil(subscription: number): number {
    const absolute = memory.word(subscription + Subscription.clockFlags) & ABSOLUTE_TIME;
    const start = absolute ? system.now(memory.word(subscription + Subscription.subject)) : 0n;
    return Number(long(subscription + Subscription.timeout) - start) / 1e6;
  }

  /** Files are always ready. Only stdin and the clock make a program wait. */
  function awaitAny(subscriptions: number[]): number[] {
    const clocks = subscriptions.filter((subscription) => tagOf(subscription) === CLOCK_TAG);
    const input = subscriptions.filter((subscription) => tagOf(subscription) === READ_TAG &&
      descriptors.file(memory.word(subscription + Subscription.subject)).kind === 'stdin');
    const ready = subscriptions.filter((subscription) => ![...clocks, ...input].includes(subscription));
    const limit = ready.length > 0 ? 0 : Math.min(...clocks.map(millisecondsUntil));
    if (console.wait(limit, input.length > 0)) ready.push(...input);
    return ready.length > 0 ? ready : clocks;
  }

  return {
    environ_sizes_get(count: number, size: number) {
      reply.word(count, variables().length);
      reply.word(size, Buffer.concat(variables()).length);
    },
    environ_get(pointers: number, text: number) {
      let address = text;
      variables().forEach((variable, index) => {
        reply.word(pointers + index * 4, address);
        address += variable.length;
      });
      reply.bytes(text, Buffer.concat(variables()));
    },
    clock_res_get: (_clock: number, out: number) => reply.longs(out, 1000),
    clock_time_get: (clock: number, _precision: bigint, out: number) => reply.longs(out, system.now(clock)),
    random_get: (address: number, length: number) => reply.bytes(address, randomBytes(length)),
    poll_oneoff(first: number, events: number, count: number, out: number) {
      const ready = awaitAny(Array.from({ length: count }, (_none, index) => first + index * Subscription.size));
      ready.forEach((subscription, index) =>
        reply.longs(events + index * EVENT_BYTES, long(subscription), tagOf(subscription) << 16, 1, 0));
      reply.word(out, ready.length);
    },
  };
}
