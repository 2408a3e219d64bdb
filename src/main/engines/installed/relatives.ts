import type { ProcessLink, StoppedRelative } from './process-link';
import { ancestorsOf } from './process/tree';

/**
 * Tells each process when one above or below it is stopped. A master would take its worker's silence for a hang, and
 * a worker may be waiting for its master.
 */
export class Relatives {
  private readonly ancestors = new WeakMap<ProcessLink, number[]>();

  update(links: ProcessLink[]): void {
    const stopped = links.filter((link) => link.stopped);
    for (const link of links) link.hearOf(this.placeOf(stopped.filter((other) => other !== link), link));
  }

  private placeOf(stopped: ProcessLink[], link: ProcessLink): StoppedRelative {
    if (stopped.some((other) => this.isAbove(link, other))) return 'below';
    return stopped.some((other) => this.isAbove(other, link)) ? 'above' : 'nowhere';
  }

  private isAbove(upper: ProcessLink, lower: ProcessLink): boolean {
    if (upper.pid === undefined || lower.pid === undefined) return false;
    const ancestors = this.ancestors.get(lower) ?? ancestorsOf(lower.pid);
    this.ancestors.set(lower, ancestors);
    return ancestors.includes(upper.pid);
  }
}
