import { indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, gutter, keymap, tooltips } from '@codemirror/view';
import { minimalSetup } from 'codemirror';
import { commandItems } from '../../state/commands/menu-item';
import type { OpenDocument } from '../../state/files/documents';
import { baseName, isRubyFile } from '../../state/files/paths';
import { showMenu } from '../../ui';
import { filePath } from '../../ui/code/context';
import { erbLanguageOf } from '../../ui/code/erb-language';
import { rubyLanguage } from '../../ui/code/ruby-language';
import { definitionClicks } from '../navigation/go-to-definition';
import { blockCounts } from '../trace/block-counts';
import { breakpointGutter, gutterHandlers } from './breakpoint-gutter';
import { diagnostics, localUses } from './diagnostics';
import { executionLines, scopeTint } from './execution';
import { hover } from './hover';
import { inlineBreakpoints } from './inline-breakpoints';
import { inlineValues } from './inline-values';
import { testGutter } from './test-gutter';

const contextMenu = EditorView.domEventHandlers({
  contextmenu(event, view) {
    const anchor = view.posAtCoords(event);
    if (anchor !== null && view.state.selection.main.empty) view.dispatch({ selection: { anchor } });
    showMenu(event, commandItems(
      'edit.definition', '-',
      'debug.runToCursor', 'debug.watchSelection', 'edit.explain', '-',
      'breakpoints.toggle', 'breakpoints.condition', 'breakpoints.logpoint', '-',
      'launch.thisFile', 'edit.find',
    ));
    return true;
  },
});

const editing: Extension = [
  minimalSetup,
  indentOnInput(),
  bracketMatching(),
  search({ top: true }),
  EditorState.phrases.of({ 'match case': 'Case', 'by word': 'Word', 'Diagnostics': 'Problems' }),
  tooltips({ parent: document.body }),
  EditorState.allowMultipleSelections.of(true),
  keymap.of([...searchKeymap, indentWithTab]),
  contextMenu,
];

const rubyAids: Extension = [rubyLanguage, hover, inlineBreakpoints, localUses, blockCounts, inlineValues, scopeTint];

/** In a Ruby file, the gutter of the tests holds the current line's arrow. */
const arrowGutter = gutter({ class: 'cm-marks', renderEmptyElements: true, domEventHandlers: gutterHandlers });

export function extensionsFor(path: string, { content, readOnly }: OpenDocument): Extension {
  const isRuby = isRubyFile(path, content.line(1).text);
  const erb = erbLanguageOf(baseName(path));
  return [
    filePath.of(path),
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ 'aria-label': `Source of ${baseName(path)}`, tabindex: '0' }),
    editing,
    breakpointGutter,
    executionLines,
    isRuby || erb ? definitionClicks : [],
    isRuby ? [rubyAids, testGutter] : [],
    erb ? [erb, hover, blockCounts, inlineValues, arrowGutter] : [],
    isRuby && !readOnly ? diagnostics : [],
  ];
}
