import * as z from 'zod';
import type { TracedBlock } from '../../../shared/requests/trace';

export const siteDescription = z.object({
  file: z.string(),
  path: z.string().optional(),
  id: z.string().optional(),
  class: z.string().optional(),
  singleton: z.boolean().optional(),
  block: z.object({ line: z.number(), ordinal: z.number() }).optional(),
  template: z.object({ name: z.string(), lines: z.number().optional() }).optional(),
  /** No event happens here: it tells that the file was loaded again, with another text. */
  reloaded: z.boolean().optional(),
});

/** Where an event happens: a method or the top level, in a file or in one of its blocks. */
export interface Site {
  index: number;
  file: string;
  path?: string;
  id: string | null;
  class: string | null;
  /** Such as "Order#total". Absent outside any method. */
  method?: string;
  block?: TracedBlock;
  template?: { name: string; lines?: number };
  outdated?: boolean;
}

/** What a site costs beyond its text, roughly. */
const SITE_BYTES = 300;

/** The sites and blocks of a run. Processes share them, and so do reloads of a file that has not changed. */
export class Sites {
  readonly all: Site[] = [];
  readonly blocks: TracedBlock[] = [];
  bytes = 0;
  private readonly byKey = new Map<string, Site>();
  private readonly blocksByKey = new Map<string, TracedBlock>();

  intern(description: z.infer<typeof siteDescription>): Site {
    if (description.reloaded) this.outdate(description.path);
    const key = JSON.stringify(description);
    const known = this.byKey.get(key);
    if (known) return known;
    const { file, path, id = null, class: holder = null, singleton, block, template } = description;
    const method = id === null ? undefined : `${holder === null ? '' : holder + (singleton ? '.' : '#')}${id}`;
    const index = this.all.length;
    const site: Site = { index, file, path, id, class: holder, method: template?.name ?? method, template };
    if (block) site.block = this.blockAt({ ...block, file, path, name: blockName(site) });
    this.all.push(site);
    this.byKey.set(key, site);
    this.bytes += SITE_BYTES + key.length * 4;
    return site;
  }

  private outdate(path: string | undefined): void {
    for (const known of [this.byKey, this.blocksByKey]) {
      for (const [key, place] of known) {
        if (place.path !== path) continue;
        place.outdated = true;
        known.delete(key);
      }
    }
  }

  private blockAt(place: Omit<TracedBlock, 'id' | 'count'>): TracedBlock {
    const key = JSON.stringify([place.path ?? place.file, place.line, place.ordinal]);
    const known = this.blocksByKey.get(key);
    if (known) return known;
    const block = { ...place, id: this.blocks.length + 1, count: 0 };
    this.blocks.push(block);
    this.blocksByKey.set(key, block);
    return block;
  }
}

export function blockName({ method }: Site): string {
  return method === undefined ? 'block' : `block in ${method}`;
}
