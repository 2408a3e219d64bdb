import type { ArgumentsOf } from '../../../shared/requests';
import type { Key } from '../../ui/terminal/keys';
import { edits, emptyLine, insert, type Line } from '../../ui/terminal/line-edits';
import type { Screen } from '../../ui/terminal/screen';
import { render } from '../../ui/terminal/styled-text';

/** Does for a program without a pty what the kernel would: echoes and edits a line, and hands it over on Enter. */
export class CookedInput {
  private line = emptyLine;

  constructor(
    private readonly screen: Screen,
    private readonly send: (input: ArgumentsOf<'bindscope/input'>) => void,
  ) {}

  handle({ name, text }: Key): void {
    if (text !== undefined) return this.type(text);
    if (name === 'Enter' || name === 'NewRow') return this.handOver('\n');
    if (name === 'Ctrl+D') return this.line.text === '' ? this.send({ end: true }) : this.handOver('');
    if (name !== 'Ctrl+C') return this.show(edits[name]?.(this.line) ?? this.line);
    this.reset();
    this.screen.print('^C');
    this.send({ interrupt: true });
  }

  reset(): void {
    this.show(emptyLine);
  }

  private type(text: string): void {
    const wholeLinesEnd = text.lastIndexOf('\n');
    if (wholeLinesEnd >= 0) {
      this.line = insert(this.line, text.slice(0, wholeLinesEnd));
      this.handOver('\n');
    }
    this.show(insert(this.line, text.slice(wholeLinesEnd + 1)));
  }

  private handOver(ending: string): void {
    const text = this.line.text + ending;
    this.reset();
    this.screen.print(render([{ text }]));
    this.send({ text });
  }

  private show(line: Line): void {
    this.line = line;
    this.screen.showInput(line.text === '' ? undefined : { spans: [{ text: line.text }], cursor: line.cursor });
  }
}
