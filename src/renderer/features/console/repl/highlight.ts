import { StringStream } from '@codemirror/language';
import { ruby } from '@codemirror/legacy-modes/mode/ruby';
import type { Span, Style } from '../../../ui/terminal/styled-text';

/** Input is coloured again at every key, so a huge paste stays plain. */
const longestColoured = 20_000;

const styles: Record<string, Style> = {
  keyword: 'keyword', string: 'string', 'string.special': 'string', number: 'number', atom: 'symbol', tag: 'constant',
  'variableName.special': 'variable', variableName: 'variable', comment: 'comment',
};

/** Colours Ruby with the editor's own tokenizer. The spans add up to `source`. */
export function highlightRuby(source: string): Span[] {
  if (source.length > longestColoured) return [{ text: source }];
  const state = ruby.startState?.(2);
  return source.split('\n').flatMap((row, index) => {
    const spans: Span[] = index > 0 ? [{ text: '\n' }] : [];
    const stream = new StringStream(row, 2, 2);
    while (!stream.eol()) {
      const token = ruby.token(stream, state);
      if (stream.pos === stream.start) stream.skipToEnd();
      // The tokenizer may stop between the halves of a surrogate pair.
      stream.eat(/[\udc00-\udfff]/);
      spans.push({ text: stream.current(), kind: styles[token ?? ''] });
      stream.start = stream.pos;
    }
    return spans;
  });
}
