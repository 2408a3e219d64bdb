import type { EditorState, Extension, Range } from '@codemirror/state';
import { Decoration, gutterLineClass, GutterMarker, WidgetType } from '@codemirror/view';
import type { StackFrame } from '../../../shared/requests/run';
import { editedLine, textOfFrame } from '../../state/debug/running-text';
import { selectedFrame, topFrame, useDebug } from '../../state/debug/store';
import { followLine } from '../../state/files/line-map';
import { element, offsetOf, offsetsOf, pathOf } from '../../ui/code/context';
import { liveDecorations, liveMarks } from '../../ui/code/live-marks';

class LineClass extends GutterMarker {
  constructor(override readonly elementClass: string) {
    super();
  }
}

class Note extends WidgetType {
  constructor(private readonly className: string, private readonly text: string) {
    super();
  }

  override eq(other: Note): boolean {
    return this.className === other.className && this.text === other.text;
  }

  toDOM(): HTMLElement {
    return element('div', this.className, this.text);
  }
}

interface MarkedLine {
  from: number;
  kind: 'current' | 'frame';
  /** The line as it runs, when the editor no longer has it. It is shown above `from`, which is not marked. */
  replaced?: string;
}

function markOf(frame: StackFrame | undefined, kind: MarkedLine['kind'], state: EditorState): MarkedLine[] {
  if (frame?.source?.path !== pathOf(state)) return [];
  const running = textOfFrame(frame);
  const { line, fate } = followLine(frame.line, running, state.doc);
  const replaced = fate === 'same' ? undefined : running?.lineAt(offsetOf(running, frame.line)).text;
  return [{ from: offsetOf(state.doc, line), kind, replaced }];
}

/** Where the program is and, when that is elsewhere, where the selected frame is. */
function markedLines(state: EditorState): MarkedLine[] {
  const current = markOf(topFrame(useDebug.getState()), 'current', state);
  const selected = markOf(selectedFrame(useDebug.getState()), 'frame', state);
  const isElsewhere = ({ from, replaced }: MarkedLine): boolean =>
    from !== current[0]?.from || replaced !== current[0].replaced;
  return [...current, ...selected.filter(isElsewhere)];
}

function lineDecorations(state: EditorState): Range<Decoration>[] {
  const { stop } = useDebug.getState();
  const block = (widget: Note, side: number): Decoration => Decoration.widget({ widget, block: true, side });
  return markedLines(state).flatMap(({ from, kind, replaced }) => {
    const text = kind === 'current' && stop?.reason === 'exception' && (stop.text ?? stop.description);
    const notes = text ? [new Note('cm-exception', text.slice(0, 1000))] : [];
    if (replaced !== undefined) {
      const shown = [new Note(`cm-replaced-line cm-${kind}-line`, replaced), ...notes];
      return shown.map((note, index) => block(note, index - shown.length).range(from));
    }
    const line = Decoration.line({ class: `cm-${kind}-line` }).range(from);
    return [line, ...notes.map((note) => block(note, 1).range(state.doc.lineAt(from).to))];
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
      find: (state) => markedLines(state)
        .filter(({ replaced }) => replaced === undefined)
        .map(({ from, kind }) => new LineClass(`cm-${kind}-gutter`).range(from)),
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
