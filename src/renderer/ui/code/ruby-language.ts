import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StreamParser } from '@codemirror/language';
import { ruby } from '@codemirror/legacy-modes/mode/ruby';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--syntax-keyword)' },
  { tag: [tags.string, tags.special(tags.string)], color: 'var(--syntax-string)' },
  { tag: tags.number, color: 'var(--syntax-number)' },
  { tag: tags.atom, color: 'var(--syntax-symbol)' },
  { tag: [tags.tagName, tags.typeName], color: 'var(--syntax-constant)' },
  { tag: tags.special(tags.variableName), color: 'var(--syntax-variable)' },
  { tag: tags.definition(tags.variableName), color: 'var(--syntax-method)' },
  { tag: tags.attributeName, color: 'var(--syntax-method)' },
  { tag: tags.processingInstruction, color: 'var(--syntax-keyword)', fontWeight: '600' },
  { tag: [tags.comment, tags.meta], color: 'var(--syntax-comment)' },
]);

export const rubyParser: StreamParser<unknown> = {
  ...ruby,
  token(stream, state) {
    // The mode takes every `|` for the edge of block parameters, so `a | b` would colour the rest of the file.
    if (stream.sol()) Object.assign(state as object, { varList: false });
    const style = ruby.token(stream, state);
    // That is its name for an instance variable.
    return style === 'propertyName' ? 'variableName.special' : style;
  },
};

export const syntaxColours = syntaxHighlighting(colours);
export const rubyLanguage: Extension = [StreamLanguage.define(rubyParser), syntaxColours];
