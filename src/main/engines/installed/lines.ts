const NEWLINE = 0x0a;
const KEPT_OF_LONG_LINE = 100;

/** Splits a stream into lines. Of a line over the limit only the start is kept, so memory stays bounded. */
export class LineReader {
  private parts: Buffer[] = [];
  private length = 0;
  private skipping = false;

  constructor(
    public limit: number,
    private readonly onLine: (line: string) => void,
    private readonly onTooLong: (start: string) => void,
  ) {}

  push(chunk: Buffer): void {
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(NEWLINE, start);
      this.add(chunk.subarray(start, end < 0 ? undefined : end));
      if (end < 0) return;
      this.finishLine();
      start = end + 1;
    }
  }

  private add(part: Buffer): void {
    if (this.skipping) return;
    this.parts.push(part);
    this.length += part.length;
    if (this.length <= this.limit) return;
    const start = Buffer.concat(this.parts.splice(0), Math.min(this.limit, KEPT_OF_LONG_LINE));
    this.skipping = true;
    this.onTooLong(start.toString());
  }

  private finishLine(): void {
    const line = this.skipping ? undefined : Buffer.concat(this.parts).toString();
    this.parts = [];
    this.length = 0;
    this.skipping = false;
    if (line !== undefined) this.onLine(line);
  }
}
