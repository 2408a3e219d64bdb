/* eslint-disable no-control-regex */
import { render, type Style } from './styled-text';

const sequence = /(\x1b\[[\d;]{0,40}m)/;
const unfinished = /\x1b(?:\[[\d;]{0,40})?$/;
/** Weight, slant, underline and colour. Concealing and blinking are not among them. */
const harmless = /^\x1b\[(?:(?:[34]8;5;\d+|[34]8;2;\d+;\d+;\d+|0*[0-4]?|2[2-4]|[34][0-79]|9[0-7]|10[0-7])(?:;|(?=m)))+m$/;
const reset = /^\x1b\[0*(?:;|m)/;
const mostInEffect = 16;

/** Draws the colours of a program's output, such as those of the SQL log, and spells out every other sequence. */
export class ProgramColours {
  private inEffect: string[] = [];
  /** The start of a sequence whose end is in the next piece. */
  private heldBack = '';

  /** What to write for the next piece. It leaves the terminal's own style as it was. */
  render(piece: string, kind?: Style): string {
    const text = this.heldBack + piece;
    this.heldBack = unfinished.exec(text)?.[0] ?? '';
    return text.slice(0, text.length - this.heldBack.length).split(sequence).map((part) => {
      if (!harmless.test(part)) return this.coloured(part, kind);
      this.inEffect = [...(reset.test(part) ? [] : this.inEffect), part].slice(-mostInEffect);
      if (/^\x1b\[0*m$/.test(part)) this.inEffect = [];
      return '';
    }).join('');
  }

  /** Forgets the colours, and gives what was held back. */
  end(): string {
    const rest = render([{ text: this.heldBack }]);
    [this.inEffect, this.heldBack] = [[], ''];
    return rest;
  }

  private coloured(text: string, kind?: Style): string {
    if (text === '' || this.inEffect.length === 0) return render([{ text, kind }]);
    return `${this.inEffect.join('')}${render([{ text }])}\x1b[0m`;
  }
}
