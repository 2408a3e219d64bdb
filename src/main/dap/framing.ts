const HEADER_END = '\r\n\r\n';
const MAX_HEADER_BYTES = 4096;
const MAX_BODY_BYTES = 32 * 1024 * 1024;

export function frame(message: unknown): string {
  const body = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`;
}

/** Splits a stream into DAP messages. A bad one is reported and passed over, and reading goes on after it. */
export class MessageReader {
  private chunks: Buffer[] = [];
  private buffered = 0;
  private bodyLength?: number;
  private toSkip = 0;

  constructor(
    private readonly onMessage: (message: unknown) => void,
    private readonly onError: (problem: string) => void,
  ) {}

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    while (this.readNext());
  }

  private readNext(): boolean {
    if (this.toSkip > 0) {
      this.toSkip -= this.take(Math.min(this.toSkip, this.buffered)).length;
      return this.toSkip === 0;
    }
    return this.bodyLength === undefined ? this.readHeader() : this.readBody(this.bodyLength);
  }

  private readHeader(): boolean {
    const end = this.joined().indexOf(HEADER_END);
    if (end < 0) {
      // Only the tail of a long stretch of noise can still be the start of a header.
      if (this.buffered > MAX_HEADER_BYTES) this.take(this.buffered - MAX_HEADER_BYTES);
      return false;
    }
    const header = this.take(end + HEADER_END.length).toString('latin1');
    const length = Number(/Content-Length:[ \t]*(\d+)[ \t]*\r\n/i.exec(header)?.[1]);
    if (Number.isNaN(length)) {
      this.onError('A DAP message has no Content-Length header.');
    } else if (length > MAX_BODY_BYTES) {
      this.onError(`A DAP message of ${length} bytes is over the limit of ${MAX_BODY_BYTES}.`);
      this.toSkip = length;
    } else {
      this.bodyLength = length;
    }
    return true;
  }

  private readBody(length: number): boolean {
    if (this.buffered < length) return false;
    this.bodyLength = undefined;
    let message: unknown;
    try {
      message = JSON.parse(this.take(length).toString('utf8'));
    } catch {
      this.onError('A DAP message is not valid JSON.');
      return true;
    }
    this.onMessage(message);
    return true;
  }

  private joined(): Buffer {
    const [only] = this.chunks;
    const whole = only && this.chunks.length === 1 ? only : Buffer.concat(this.chunks);
    this.chunks = [whole];
    return whole;
  }

  private take(length: number): Buffer {
    const whole = this.joined();
    this.chunks = [whole.subarray(length)];
    this.buffered -= length;
    return whole.subarray(0, length);
  }
}
