import { TRACE_EVENTS } from '../../../shared/requests/trace';
import type { Entry } from './entry';
import { siteDescription, type Site, type Sites } from './sites';

/** Where each field of a row begins. trace_buffer.rb packs them, and ends the text with a NUL. */
const Field = { kind: 0, site: 1, line: 5, thread: 9, fiber: 13, stamp: 17, text: 25 } as const;
const Kind = { event: 0x0f, unwound: 0x10, overflow: 253, site: 254, start: 255 } as const;

export interface BatchListener {
  /** A recording begins, and knows nothing of the frames that were open before. */
  started(): void;
  overflowed(strand: Pick<Entry, 'thread' | 'fiber'>): void;
  entry(entry: Entry): void;
}

export interface BatchSource {
  threadId(agentThread: number): number;
  localPath(rubyPath: string): string;
}

/** Reads the batches of one process. It throws at the first row that makes no sense. */
export class BatchReader {
  private readonly byAgentNumber = new Map<number, Site>();

  constructor(private readonly sites: Sites, private readonly source: BatchSource) {}

  read(bytes: Buffer, listener: BatchListener): void {
    for (let start = 0; start < bytes.length;) {
      const from = start + Field.text;
      const end = bytes[from] === 0 ? from : bytes.indexOf(0, from);
      if (end < 0) throw new Error('A row is cut short.');
      const kind = bytes.readUInt8(start + Field.kind);
      const text = end === from ? '' : bytes.toString('utf8', from, end);
      if (kind === Kind.start) listener.started();
      else if (kind === Kind.overflow) listener.overflowed(this.strand(bytes, start));
      else if (kind === Kind.site) this.define(bytes.readUInt32LE(start + Field.site), text);
      else listener.entry(this.entry(bytes, start, kind, text));
      start = end + 1;
    }
  }

  private define(number: number, json: string): void {
    const description = siteDescription.parse(JSON.parse(json));
    const path = description.path && this.source.localPath(description.path);
    this.byAgentNumber.set(number, this.sites.intern({ ...description, path }));
  }

  private strand(bytes: Buffer, start: number): Pick<Entry, 'thread' | 'fiber'> {
    const thread = this.source.threadId(bytes.readUInt32LE(start + Field.thread));
    return { thread, fiber: bytes.readUInt32LE(start + Field.fiber) };
  }

  private entry(bytes: Buffer, start: number, kind: number, text: string): Entry {
    const event = TRACE_EVENTS[kind & Kind.event];
    const site = this.byAgentNumber.get(bytes.readUInt32LE(start + Field.site));
    if (!event || !site) throw new Error('A row has an unknown event or site.');
    const { thread, fiber } = this.strand(bytes, start);
    return {
      number: 0,
      event,
      unwound: (kind & Kind.unwound) !== 0,
      site,
      line: bytes.readInt32LE(start + Field.line),
      thread,
      fiber,
      stamp: bytes.readUInt32LE(start + Field.stamp) + bytes.readUInt32LE(start + Field.stamp + 4) * 2 ** 32,
      text,
      depth: 0,
      invocation: 0,
      partner: undefined,
    };
  }
}
