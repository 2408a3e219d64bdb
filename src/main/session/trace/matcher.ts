import { basename } from 'node:path';
import { nameOf, type Entry } from './entry';
import type { Site } from './sites';

/** Tests entries against words that must all be present, in any case, and `-words` that must be absent. */
export class Matcher {
  private readonly wanted: string[] = [];
  private readonly unwanted: string[] = [];
  private readonly fileNames = new Map<Site, string>();

  constructor(text: string) {
    for (const word of text.toLowerCase().split(/\s+/).filter(Boolean)) {
      // A negative number is a value.
      if (/^-\D/.test(word)) this.unwanted.push(word.slice(1));
      else this.wanted.push(word);
    }
  }

  get isEmpty(): boolean {
    return this.wanted.length + this.unwanted.length === 0;
  }

  /** `closing` is the other end of the entry's frame, where one row shows both. */
  matches(entry: Entry, closing?: Entry): boolean {
    const place = `${this.fileName(entry.site)}:${entry.line}`;
    const text = `${entry.event} ${nameOf(entry)} ${place} ${entry.text} ${closing?.text ?? ''}`.toLowerCase();
    return this.wanted.every((word) => text.includes(word)) && !this.unwanted.some((word) => text.includes(word));
  }

  private fileName(site: Site): string {
    const name = this.fileNames.get(site) ?? basename(site.file);
    this.fileNames.set(site, name);
    return name;
  }
}
