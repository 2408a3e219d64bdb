import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightSpecialChars, keymap, tooltips } from '@codemirror/view';
import { commandItems } from '../commands/menu-item';
import type { OpenDocument } from '../files/documents';
import { baseName, isRubyFile } from '../files/paths';
import { blockCounts } from '../trace/block-counts';
import { showMenu } from '../ui';
import { breakpointGutter } from './breakpoint-gutter';
import { filePath } from './context';
import { diagnostics, localUses } from './diagnostics';
import { executionLines, scopeTint } from './execution';
import { hover } from './hover';
import { inlineBreakpoints } from './inline-breakpoints';
import { inlineValues } from './inline-values';
import { rubyLanguage } from './ruby-language';
import { testGutter } from './test-gutter';

const contextMenu = EditorView.domEventHandlers({
  contextmenu(event, view) {
    const anchor = view.posAtCoords(event);
    if (anchor !== null && view.state.selection.main.empty) view.dispatch({ selection: { anchor } });
    showMenu(event, commandItems(
      'debug.runToCursor', 'debug.watchSelection', 'edit.explain', '-',
      'breakpoints.toggle', 'breakpoints.condition', 'breakpoints.logpoint', '-',
      'launch.thisFile', 'edit.find',
    ));
    return true;
  },
});

const editing: Extension = [
  history(),
  drawSelection(),
  highlightSpecialChars(),
  indentOnInput(),
  bracketMatching(),
  search({ top: true }),
  EditorState.phrases.of({ 'match case': 'Case', 'by word': 'Word', 'Diagnostics': 'Problems' }),
  tooltips({ parent: document.body }),
  EditorState.allowMultipleSelections.of(true),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
  contextMenu,
];

const rubyAids: Extension = [rubyLanguage, hover, inlineBreakpoints, localUses, blockCounts, inlineValues, scopeTint];

export function extensionsFor(path: string, { content, readOnly }: OpenDocument): Extension {
  const isRuby = isRubyFile(path, content.line(1).text);
  return [
    filePath.of(path),
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ 'aria-label': `Source of ${baseName(path)}`, tabindex: '0' }),
    editing,
    breakpointGutter,
    executionLines,
    isRuby ? [rubyAids, testGutter] : [],
    isRuby && !readOnly ? diagnostics : [],
  ];
}
