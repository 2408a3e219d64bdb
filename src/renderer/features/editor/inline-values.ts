import type { EditorState, Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { Variable } from '../../../shared/requests/values';
import { analysis } from '../../state/bridge/analysis';
import { textThatRuns } from '../../state/debug/running-text';
import { useLocals } from '../../state/debug/values';
import { followLine } from '../../state/files/line-map';
import { element, offsetOf, pathOf } from '../../ui/code/context';
import { liveDecorations } from '../../ui/code/live-marks';

const MAX_LENGTH = 36;
/** A longer value would crowd out the others if it were repeated on every line that uses it. */
const MAX_REPEATED_LENGTH = 16;

class InlineValues extends WidgetType {
  constructor(private readonly variables: Variable[]) {
    super();
  }

  override eq(other: InlineValues): boolean {
    const summary = ({ variables }: InlineValues): string =>
      JSON.stringify(variables.map(({ name, value, changed }) => [name, value, changed]));
    return summary(this) === summary(other);
  }

  toDOM(): HTMLElement {
    const values = this.variables.map(({ name, value, changed }) => {
      const characters = [...value];
      const short = characters.length > MAX_LENGTH ? `${characters.slice(0, MAX_LENGTH).join('')}…` : value;
      return element('span', changed ? 'cm-inline-value changed' : 'cm-inline-value', `${name} = ${short}`);
    });
    return element('span', 'cm-inline-values', ...values);
  }
}

async function valuesIn(state: EditorState): Promise<Range<Decoration>[]> {
  const { frame, variables } = useLocals.getState();
  const path = pathOf(state);
  if (frame?.path !== path) return [];
  const running = textThatRuns(path) ?? state.doc;
  const lines = await analysis.localsByLine(running.toString(), frame.line);
  const seen = new Set<Variable>();
  return lines.flatMap(({ line, names }) => {
    const edited = followLine(line, running, state.doc);
    if (edited.fate !== 'same') return [];
    const shown = names
      .flatMap((name) => variables.find((variable) => variable.name === name) ?? [])
      .filter(({ kind, marks }) => kind !== 'note' && !marks?.some((mark) => mark.kind === 'unassigned'))
      .filter((variable) => variable.value.length <= MAX_REPEATED_LENGTH || !seen.has(variable) || line === frame.line)
      .sort((a, b) => Number(a.value.length > MAX_REPEATED_LENGTH) - Number(b.value.length > MAX_REPEATED_LENGTH));
    for (const variable of shown) seen.add(variable);
    if (shown.length === 0) return [];
    const end = offsetOf(state.doc, edited.line, Infinity);
    return [Decoration.widget({ widget: new InlineValues(shown), side: 1 }).range(end)];
  });
}

export const inlineValues = liveDecorations({
  stores: [useLocals],
  inputs: (state) => [useLocals.getState(), state.doc],
  find: valuesIn,
});
