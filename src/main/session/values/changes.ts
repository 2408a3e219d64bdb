import type { AgentValue } from '../../protocol/values';
import type { Stop } from '../stop';

interface Sighting {
  stopNumber: number;
  contents: string;
  /** What it was when it was seen before that stop. */
  before?: string;
}

const MOST_SIGHTINGS = 50_000;

/** Remembers what one run has shown, to tell what differs at the next stop. */
export class Changes {
  private readonly sightings = new Map<string, Sighting>();
  private stop?: WeakRef<Stop>;
  private stopNumber = 0;

  /**
   * `key` names the variable from stop to stop. A `lasting` one is compared with its last sighting however long ago,
   * so that a caller's locals are marked on coming back from a method.
   */
  note(stop: Stop, key: string, value: AgentValue, lasting = false): boolean {
    const contents = `${value.preview}${value.digest ?? ''}`;
    if (this.stop?.deref() !== stop) {
      this.stop = new WeakRef(stop);
      this.stopNumber += 1;
    }
    const last = this.sightings.get(key);
    const recent = last && (lasting || last.stopNumber === this.stopNumber - 1) ? last.contents : undefined;
    const before = last?.stopNumber === this.stopNumber ? last.before : recent;
    if (this.sightings.size >= MOST_SIGHTINGS) this.sightings.clear();
    this.sightings.set(key, { stopNumber: this.stopNumber, contents, before });
    return before !== undefined && before !== contents;
  }
}
