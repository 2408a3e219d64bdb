import { StreamLanguage, type StreamParser, type StringStream } from '@codemirror/language';
import { html } from '@codemirror/legacy-modes/mode/xml';
import type { Extension } from '@codemirror/state';
import { rubyParser, syntaxColours } from './ruby-language';

interface ErbState {
  within: 'text' | 'ruby' | 'comment';
  text: unknown;
  /** Each tag starts afresh, so that what one leaves open cannot colour the next. */
  ruby?: unknown;
}

const OPENING = /<%(?!%)(?:#|==?|-)?/y;
const CLOSING = /-?%>/y;

const plainText: StreamParser<unknown> = { token: (stream) => (stream.skipToEnd(), null) };

/** Reads one token, with the line ending for the moment where `edge` next matches. */
function tokenBefore(edge: RegExp, stream: StringStream, read: () => string | null): string | null {
  const whole = stream.string;
  const distance = whole.slice(stream.pos + 1).search(edge.source);
  if (distance >= 0) stream.string = whole.slice(0, stream.pos + 1 + distance);
  const style = read();
  stream.string = whole;
  return style;
}

function eat(edge: RegExp, stream: StringStream): string | undefined {
  edge.lastIndex = stream.pos;
  const found = edge.exec(stream.string)?.[0];
  stream.pos += found?.length ?? 0;
  return found;
}

/** These modes change only a state's own fields and arrays. */
function copied(state: unknown): unknown {
  const entries = Object.entries(state ?? {});
  return Object.fromEntries(entries.map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]));
}

export function erbParser(outer: StreamParser<unknown>): StreamParser<ErbState> {
  return {
    name: 'erb',
    startState: (unit) => ({ within: 'text', text: outer.startState?.(unit) }),
    copyState: ({ within, text, ruby }) => ({ within, text: copied(text), ruby: copied(ruby) }),
    token(stream, state) {
      const { within } = state;
      const edge = eat(within === 'text' ? OPENING : CLOSING, stream);
      if (edge) {
        state.within = within !== 'text' ? 'text' : edge === '<%#' ? 'comment' : 'ruby';
        state.ruby = rubyParser.startState?.(2);
        return within === 'comment' || state.within === 'comment' ? 'comment' : 'processingInstruction';
      }
      if (within === 'text') return tokenBefore(OPENING, stream, () => outer.token(stream, state.text));
      if (within === 'ruby') return tokenBefore(CLOSING, stream, () => rubyParser.token(stream, state.ruby));
      return tokenBefore(CLOSING, stream, () => (stream.skipToEnd(), 'comment'));
    },
  };
}

const inHtml = StreamLanguage.define(erbParser(html));
const inText = StreamLanguage.define(erbParser(plainText));

/** Undefined for a file that is no ERB template. */
export function erbLanguageOf(name: string): Extension | undefined {
  if (!/\.(erb|rhtml)$/i.test(name)) return undefined;
  return [/^[^.]*\.erb$|html|\.(xml|svg|turbo_stream)\./i.test(name) ? inHtml : inText, syntaxColours];
}
