import type { Location } from '@ruby/prism/src/nodes.js';
import { endOf } from '../../../src/main/analysis/source-map';

interface Edit {
  at: number;
  until: number;
  text: string;
  /** Among edits at one offset: what closes comes first, innermost first, and then what opens, outermost first. */
  order: number;
}

/** Changes to one file, at Prism's byte offsets. Make those of a node before those of its children. */
export class Edits {
  private readonly edits: Edit[] = [];
  private temporaries = 0;

  replace(location: Location, text: string): void {
    this.edits.push({ at: location.startOffset, until: endOf(location), text, order: this.edits.length });
  }

  wrap({ location }: { location: Location }, before: string, after: string): void {
    const [start, end] = [location.startOffset, endOf(location)];
    this.edits.push({ at: start, until: start, text: before, order: this.edits.length });
    this.edits.push({ at: end, until: end, text: after, order: -this.edits.length });
  }

  /** A name for a local variable, which nothing else in the file has. */
  temporary(): string {
    return `__value${++this.temporaries}`;
  }

  applyTo(source: string): string {
    const bytes = Buffer.from(source);
    let [result, done] = ['', 0];
    for (const { at, until, text } of [...this.edits].sort((a, b) => a.at - b.at || a.order - b.order)) {
      result += bytes.toString('utf8', done, at) + text;
      done = until;
    }
    return result + bytes.toString('utf8', done);
  }
}
