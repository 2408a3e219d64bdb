import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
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
  { tag: [tags.comment, tags.meta], color: 'var(--syntax-comment)' },
]);

export const rubyLanguage: Extension = [StreamLanguage.define(ruby), syntaxHighlighting(colours)];
