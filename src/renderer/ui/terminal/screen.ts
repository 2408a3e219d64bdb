import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import { isMac } from '../keys';
import { layOut, type InputContent } from './input-layout';
import { terminalLook } from './theme';
import { currentUnicode } from './widths';

const scrollbackRows = 10_000;

interface ScreenOptions {
  label: string;
  /** Whether Tab is input now. Otherwise it moves the focus, as Shift+Tab always does. */
  wantsTab(): boolean;
}

/** A terminal that outlives its panel, and keeps the input being edited below whatever is printed. */
export class Screen {
  readonly terminal = new Terminal({
    allowProposedApi: true,
    scrollback: scrollbackRows,
    cursorStyle: 'bar',
    cursorInactiveStyle: 'none',
  });
  private readonly element = document.createElement('div');
  private readonly fitter = new FitAddon();
  private input: InputContent | undefined;
  /** Where the input on screen starts, seen from the cursor. */
  private drawn: { rowsUp: number; column: number } | undefined;
  private unparsedWrites = 0;
  private wantsFocus = false;

  constructor(private readonly options: ScreenOptions) {
    const { terminal } = this;
    this.element.className = 'terminal-screen';
    terminal.loadAddon(this.fitter);
    terminal.unicode.register(currentUnicode);
    terminal.unicode.activeVersion = currentUnicode.version;
    terminal.attachCustomKeyEventHandler((event) => this.takesKey(event));
    // A link in a program's output would otherwise open in the window.
    terminal.parser.registerOscHandler(8, () => true);
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  /** A React ref. */
  readonly mount = (parent: HTMLElement | null): void => {
    if (!parent) return this.element.remove();
    parent.append(this.element);
    if (!this.terminal.element) {
      this.restyle();
      this.terminal.open(this.element);
      this.terminal.textarea?.setAttribute('aria-label', this.options.label);
    }
    if (this.wantsFocus) this.focus();
  };

  /** Takes up the window's colours as they are now. */
  restyle(): void {
    this.terminal.options = terminalLook();
  }

  focus(): void {
    this.wantsFocus = !this.element.isConnected;
    this.terminal.focus();
  }

  /** Writes above the input. `data` goes to the terminal as it is. */
  print(data: string, onShown?: () => void): void {
    this.unparsedWrites += 1;
    this.terminal.write(this.erasure() + data, () => {
      onShown?.();
      this.unparsedWrites -= 1;
      this.draw();
    });
  }

  showInput(input: InputContent | undefined): void {
    this.input = input;
    if (input) this.draw();
    else if (this.drawn) this.print('');
  }

  clear(): void {
    this.print('\x1b[H\x1b[2J\x1b[3J');
  }

  private erasure(): string {
    const { drawn } = this;
    this.drawn = undefined;
    return drawn ? `${up(drawn.rowsUp)}\x1b[${drawn.column + 1}G\x1b[J` : '';
  }

  /** Waits for earlier writes, because the input starts wherever they leave the cursor. */
  private draw(): void {
    if (!this.input || this.unparsedWrites > 0) return;
    const { cols, rows: height, buffer } = this.terminal;
    const column = this.drawn?.column ?? buffer.active.cursorX;
    const { rows, cursorRow, cursorColumn } = layOut(this.input, cols, column);
    if (column >= cols || (column > 0 && rows.length > height)) return this.print('\r\n');

    // The cursor cannot reach rows that have scrolled away, so tall input shows only the part around it.
    const first = Math.max(0, Math.min(cursorRow, rows.length - height));
    const shown = rows.slice(first, first + height);
    const toCursor = `${up(first + shown.length - 1 - cursorRow)}\x1b[${cursorColumn + 1}G`;
    this.terminal.write(this.erasure() + shown.join('\r\n') + toCursor);
    this.drawn = { rowsUp: cursorRow - first, column };
  }

  /** The input is taken off the screen first, since the terminal would rewrap its rows. */
  private fit(): void {
    if (this.element.clientWidth > 0 && this.element.clientHeight > 0) this.print('', () => this.fitter.fit());
  }

  /** False leaves the key to the browser. */
  private takesKey(event: KeyboardEvent): boolean {
    const key = event.key.toLowerCase();
    if (key === 'tab') return !event.shiftKey && this.options.wantsTab();
    if (key === 'enter' && event.shiftKey) {
      event.preventDefault();
      if (event.type === 'keydown') this.terminal.input('\x1b\r');
      return false;
    }
    const isClipboardKey = key === 'v' || (key === 'c' && this.terminal.hasSelection());
    return isMac || !event.ctrlKey || !isClipboardKey;
  }
}

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : '';
}
