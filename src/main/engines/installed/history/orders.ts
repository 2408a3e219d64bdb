// What a checkpoint is told to do with a copy: Order, in src/recorder/recorder.h.
import type { Whereabouts } from '../../../protocol/history';
import type { Segment } from './segments';

const ERRANDS = ['none', 'land', 'probe', 'watch', 'scout'] as const;
const KINDS = ['field', 'constant', 'element', 'entry', 'itself', 'global', 'local', 'column'];
const NAME_BYTES = 512;

/** What has been learnt of a local's frame. It is there from `born` up to `died`. */
export interface FrameLife {
  fiber: number;
  depth: number;
  born: number;
  died: number;
}

export interface Order {
  /** A scout goes the way of a landing, for the waypoints that it leaves. */
  errand: (typeof ERRANDS)[number];
  /** The copy looks from this position on, and lands or ends at `to`. */
  from: number;
  to: number;
  /** The most lines that may pass between two looks at a large value. */
  stride?: number;
  variable?: Whereabouts;
  frame?: FrameLife;
}

export function encodeOrder(id: number, segment: Segment, order: Order): Buffer {
  const { errand, from, to, stride, variable, frame } = order;
  const words = [
    id, ERRANDS.indexOf(errand), from, to, segment.endTick, segment.endJournal, stride,
    variable && KINDS.indexOf(variable.kind), variable?.holder, variable?.key, variable?.type, variable?.class,
    frame?.fiber, frame?.depth, variable?.code, frame?.born, frame?.died,
    variable?.ep, variable?.environment, variable?.offset,
  ];
  const name = Buffer.alloc(NAME_BYTES);
  name.write(variable?.name ?? '', 0, NAME_BYTES - 1);
  return Buffer.concat([Buffer.from(BigUint64Array.from(words, (word) => BigInt(word ?? 0)).buffer), name]);
}
