import { StringDecoder } from 'node:string_decoder';

type Stream = 'stdout' | 'stderr';

const MAX_UNACKNOWLEDGED = 512 * 1024;

/** Turns the program's bytes into text, and holds the program back when the client cannot keep up. */
export class ProgramOutput {
  private readonly decoders = { stdout: new StringDecoder('utf8'), stderr: new StringDecoder('utf8') };
  private unacknowledged = 0;
  private congested = false;
  private held = false;

  constructor(
    private readonly deliver: (stream: Stream, text: string) => void,
    private readonly hold: (held: boolean) => void,
    private readonly clientAcknowledges: boolean,
  ) {}

  write(stream: Stream, bytes: Uint8Array): void {
    this.pass(stream, this.decoders[stream].write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)));
  }

  end(): void {
    for (const stream of ['stdout', 'stderr'] as const) this.pass(stream, this.decoders[stream].end());
  }

  acknowledge(length: number): void {
    this.unacknowledged = Math.max(0, this.unacknowledged - length);
    this.updateHold();
  }

  setCongested(congested: boolean): void {
    this.congested = congested;
    this.updateHold();
  }

  private pass(stream: Stream, text: string): void {
    if (text === '') return;
    if (this.clientAcknowledges) this.unacknowledged += text.length;
    this.deliver(stream, text);
    this.updateHold();
  }

  private updateHold(): void {
    const held = this.congested || this.unacknowledged > MAX_UNACKNOWLEDGED;
    if (held !== this.held) this.hold((this.held = held));
  }
}
