import type { Hit } from '../../engines/history';
import type { Client } from '../client';

/** Knows which messages each logpoint has printed, so that going over a stretch again prints only the new ones. */
export class PastLogs {
  /** Each logpoint has printed everything from its first live message on. */
  private readonly liveSince = new Map<number, number>();
  private readonly printed = new Set<string>();

  constructor(private readonly client: Client) {}

  notePrinted(id: number, position: number): void {
    if (!this.liveSince.has(id)) this.liveSince.set(id, position);
  }

  printNew(hits: Hit[]): void {
    for (const { id, position, log } of hits) {
      const key = `${id} ${position}`;
      if (position >= (this.liveSince.get(id) ?? Infinity) || this.printed.has(key)) continue;
      this.printed.add(key);
      this.client.emit('output', { category: 'console', output: `${log}\n`, position });
    }
  }
}
