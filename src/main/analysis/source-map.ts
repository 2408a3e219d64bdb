import type { Location } from '@ruby/prism/src/nodes.js';
import type { SourcePosition, SourceRange } from '../../shared/analysis';

const NEWLINE = 10;

/** Prism counts UTF-8 bytes from the start of the text. Everything else counts lines and UTF-16 columns. */
export class SourceMap {
  private readonly bytes: Buffer;
  private readonly lineStarts = [0];
  private readonly ascii: boolean;

  constructor(readonly text: string) {
    this.bytes = Buffer.from(text);
    this.ascii = this.bytes.length === text.length;
    for (let at = this.bytes.indexOf(NEWLINE); at >= 0; at = this.bytes.indexOf(NEWLINE, at + 1)) {
      this.lineStarts.push(at + 1);
    }
  }

  get byteLength(): number {
    return this.bytes.length;
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.startOfLine(middle + 1) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  positionAt(offset: number): SourcePosition {
    const line = this.lineAt(offset);
    const start = this.startOfLine(line);
    return { line, column: 1 + (this.ascii ? offset - start : this.bytes.toString('utf8', start, offset).length) };
  }

  offsetAt({ line, column }: SourcePosition): number {
    return this.startOfLine(line) + Buffer.byteLength(this.lineText(line).slice(0, Math.max(0, column - 1)));
  }

  rangeOf(location: Location): SourceRange {
    const end = this.positionAt(endOf(location));
    return { ...this.positionAt(location.startOffset), endLine: end.line, endColumn: end.column };
  }

  textOf(location: Location): string {
    return this.bytes.toString('utf8', location.startOffset, endOf(location));
  }

  lineText(line: number): string {
    return this.bytes.toString('utf8', this.startOfLine(line), this.startOfLine(line + 1)).replace(/\r?\n$/, '');
  }

  private startOfLine(line: number): number {
    return this.lineStarts[Math.max(0, line - 1)] ?? this.bytes.length;
  }
}

export function endOf(location: Location): number {
  return location.startOffset + location.length;
}

export function covers(location: Location, offset: number): boolean {
  return location.startOffset <= offset && offset < endOf(location);
}
