import { Chunk, CHUNK_ROWS } from './chunk';
import type { Entry } from './entry';
import { Sites } from './sites';

/** Each kept row also has a place in the views that are cached, whose lists grow by doubling. */
const VIEW_BYTES_PER_CHUNK = CHUNK_ROWS * 16;
/** Each drop makes the views start again, so it frees a good share at once. */
const KEPT_AFTER_DROP = 7 / 8;

/** The latest entries of a run, within a limit on memory. Their numbers go from `first` up to `end`. */
export class TraceStore {
  readonly sites = new Sites();
  first = 0;
  end = 0;
  dropped = 0;
  /** Changes whenever entries go. */
  generation = 0;
  private chunks: Chunk[] = [];

  constructor(private readonly limit: number, readonly hasPositions: boolean) {}

  get bytes(): number {
    return this.chunks.reduce((sum, chunk) => sum + chunk.bytes + VIEW_BYTES_PER_CHUNK, this.sites.bytes);
  }

  /** The entry's number must be `end`. */
  append(entry: Entry, parent: Entry | undefined): void {
    if ((this.end - this.first) % CHUNK_ROWS === 0) this.chunks.push(new Chunk());
    this.chunkOf(this.end++)?.append(entry);
    if (parent) this.chunkOf(parent.number)?.markParent(this.rowOf(parent.number));
    const { number, partner } = entry;
    if (partner !== undefined) this.chunkOf(partner)?.setPartner(this.rowOf(partner), number - partner);
  }

  /** Call it after each batch. */
  keepWithinLimit(): void {
    if (this.bytes <= this.limit) return;
    while (this.bytes > this.limit * KEPT_AFTER_DROP && this.chunks.length > 1) {
      this.chunks.shift();
      this.first += CHUNK_ROWS;
      this.dropped += CHUNK_ROWS;
    }
    this.generation++;
  }

  entry(number: number | undefined, withText = true): Entry | undefined {
    if (number === undefined || number >= this.end) return undefined;
    return this.chunkOf(number)?.entry(this.rowOf(number), number, this.sites.all, withText);
  }

  isParent(number: number): boolean {
    return this.chunkOf(number)?.isParent(this.rowOf(number)) ?? false;
  }

  removeLast(): void {
    const partner = this.entry(this.end - 1, false)?.partner;
    if (partner !== undefined) this.chunkOf(partner)?.setPartner(this.rowOf(partner), 0);
    const chunk = this.chunkOf(--this.end);
    if (chunk && --chunk.length === 0) this.chunks.pop();
    this.generation++;
  }

  clear(): void {
    this.chunks = [];
    this.first = this.end;
    this.dropped = 0;
    this.generation++;
  }

  private chunkOf(number: number): Chunk | undefined {
    return number < this.first ? undefined : this.chunks[Math.floor((number - this.first) / CHUNK_ROWS)];
  }

  private rowOf(number: number): number {
    return (number - this.first) % CHUNK_ROWS;
  }
}
