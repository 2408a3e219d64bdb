import type { EditorState, Extension, Range } from '@codemirror/state';
import { Decoration, gutterLineClass, GutterMarker, WidgetType } from '@codemirror/view';
import type { StackFrame } from '../../../shared/requests/run';
import { editedLine } from '../../state/debug/running-text';
import { selectedFrame, topFrame, useDebug } from '../../state/debug/store';
import { element, offsetOf, offsetsOf, pathOf } from '../../ui/code/context';
import { liveDecorations, liveMarks } from '../../ui/code/live-marks';

class LineClass extends GutterMarker {
  constructor(override readonly elementClass: string) {
    super();
  }
}

class ExceptionNote extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: ExceptionNote): boolean {
    return this.text === other.text;
  }

  toDOM(): HTMLElement {
    return element('div', 'cm-exception', this.text);
  }
}

function startOf(frame: StackFrame | undefined, state: EditorState): number | undefined {
  const path = pathOf(state);
  return frame?.source?.path === path ? offsetOf(state.doc, editedLine(path, frame.line)) : undefined;
}

/** Where the program is and, when that is elsewhere, where the selected frame is. */
function markedLines(state: EditorState): { from: number; kind: 'current' | 'frame' }[] {
  const current = startOf(topFrame(useDebug.getState()), state);
  const selected = startOf(selectedFrame(useDebug.getState()), state);
  return [
    ...(current === undefined ? [] : [{ from: current, kind: 'current' as const }]),
    ...(selected === undefined || selected === current ? [] : [{ from: selected, kind: 'frame' as const }]),
  ];
}

function lineDecorations(state: EditorState): Range<Decoration>[] {
  const { stop } = useDebug.getState();
  return markedLines(state).flatMap(({ from, kind }) => {
    const line = Decoration.line({ class: `cm-${kind}-line` }).range(from);
    const text = kind === 'current' && stop?.reason === 'exception' && (stop.text ?? stop.description);
    if (!text) return [line];
    const note = Decoration.widget({ widget: new ExceptionNote(text.slice(0, 1000)), block: true, side: 1 });
    return [line, note.range(state.doc.lineAt(from).to)];
  });
}

const stop = {
  stores: [useDebug],
  inputs: (state: EditorState) => [topFrame(useDebug.getState()), selectedFrame(useDebug.getState()), state.doc],
};

export const executionLines: Extension = [
  liveDecorations({ ...stop, find: lineDecorations }),
  liveMarks<GutterMarker>(
    {
      ...stop,
      find: (state) => markedLines(state).map(({ from, kind }) => new LineClass(`cm-${kind}-gutter`).range(from)),
    },
    (field) => gutterLineClass.from(field),
  ),
];

/** Tints the source of the scope that the pointer is on in the inspector. */
export const scopeTint = liveDecorations({
  stores: [useDebug],
  inputs: () => [useDebug.getState().highlight],
  find(state) {
    const { highlight } = useDebug.getState();
    if (highlight?.path !== pathOf(state)) return [];
    const { path, range } = highlight;
    const edited = { ...range, line: editedLine(path, range.line), endLine: editedLine(path, range.endLine) };
    const { from, to } = offsetsOf(state.doc, edited);
    return from < to ? [Decoration.mark({ class: 'cm-scope-tint' }).range(from, to)] : [];
  },
});
