import type { EditorState, Extension, Range } from '@codemirror/state';
import { Decoration, ViewPlugin, WidgetType } from '@codemirror/view';
import type { Variable } from '../../../shared/requests/values';
import { textThatRuns } from '../../state/debug/running-text';
import { selectedFrame, useDebug } from '../../state/debug/store';
import { onFrameChange, useLocals } from '../../state/debug/values';
import { followLine } from '../../state/files/line-map';
import { element, offsetOf, pathOf } from '../../ui/code/context';
import { liveDecorations } from '../../ui/code/live-marks';
import { inlineFacts, type InlineFacts, type Shown } from './inline-facts';

const MAX_LENGTH = 36;
/** A longer value would crowd out the others if it were repeated on every line that uses it. */
const MAX_REPEATED_LENGTH = 16;

class InlineValues extends WidgetType {
  constructor(private readonly variables: Shown[]) {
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

function localsIn(lines: InlineFacts['locals'], variables: Variable[]): Map<number, Shown[]> {
  const withValue = variables.filter(({ kind, marks }) => kind !== 'note' && !marks?.some((mark) => mark.kind === 'unassigned'));
  const named = (name: string): Shown[] => withValue.filter((variable) => variable.name === name).slice(0, 1);
  return new Map(lines.map(({ line, names }) => [line, names.flatMap(named)]));
}

const isLong = ({ value }: Shown): boolean => value.length > MAX_REPEATED_LENGTH;

/** `order.total` says more about its line than the start of `order` does. */
function givesWay(value: Shown, others: Shown[]): boolean {
  return isLong(value) && others.some(({ name }) => name.startsWith(value.name) && /^[.&[]/.test(name.slice(value.name.length)));
}

async function valuesIn(state: EditorState): Promise<Range<Decoration>[]> {
  const { frame, variables } = useLocals.getState();
  const path = pathOf(state);
  if (frame?.path !== path) return [];
  const running = textThatRuns(path) ?? state.doc;
  const { locals: lines, reads } = await inlineFacts({ ...frame, path }, running);
  const locals = localsIn(lines, variables);
  const seen = new Set<Shown>();
  return [...new Set([...locals.keys(), ...reads.keys()])].sort((a, b) => a - b).flatMap((line) => {
    const edited = followLine(line, running, state.doc);
    if (edited.fate !== 'same') return [];
    const all = [...locals.get(line) ?? [], ...reads.get(line) ?? []];
    const shown = all
      .filter((value) => !givesWay(value, all) && (!isLong(value) || !seen.has(value) || line === frame.line))
      .sort((a, b) => Number(isLong(a)) - Number(isLong(b)));
    for (const value of shown) seen.add(value);
    if (shown.length === 0) return [];
    const end = offsetOf(state.doc, edited.line, Infinity);
    return [Decoration.widget({ widget: new InlineValues(shown), side: 1 }).range(end)];
  });
}

/** Asks while the locals are on their way, and not after, so that all values are painted together. */
const askEarly = ViewPlugin.define((view) => ({
  destroy: onFrameChange(() => {
    const { id, line, source } = selectedFrame(useDebug.getState()) ?? {};
    const path = pathOf(view.state);
    if (id === undefined || line === undefined || source?.path !== path) return;
    inlineFacts({ id, line, path }, textThatRuns(path) ?? view.state.doc).catch(() => undefined);
  }),
}));

export const inlineValues: Extension = [
  askEarly,
  liveDecorations({ stores: [useLocals], inputs: (state) => [useLocals.getState(), state.doc], find: valuesIn }),
];
