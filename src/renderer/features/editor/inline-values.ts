import type { EditorState, Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { Variable } from '../../../shared/requests/values';
import { analysis } from '../../state/bridge/analysis';
import { textThatRuns } from '../../state/debug/running-text';
import { read, useLocals } from '../../state/debug/values';
import { followLine } from '../../state/files/line-map';
import { element, offsetOf, pathOf } from '../../ui/code/context';
import { liveDecorations } from '../../ui/code/live-marks';
import { rubyIn } from './ruby-in-file';

const MAX_LENGTH = 36;
/** A longer value would crowd out the others if it were repeated on every line that uses it. */
const MAX_REPEATED_LENGTH = 16;
const MAX_READS = 100;

type Shown = Pick<Variable, 'name' | 'value' | 'changed'>;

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

/** For each line, the longest part of each chain that can be read without running code. */
async function readsIn(ruby: string, frame: { id: number; line: number }): Promise<Map<number, Shown[]>> {
  const lines = await analysis.readsByLine(ruby, frame.line);
  const expressions = [...new Set(lines.flatMap(({ chains }) => chains.flat()))].slice(-MAX_READS);
  if (expressions.length === 0 || useLocals.getState().frame !== frame) return new Map();
  const { values } = await read('bindscope/read', { frameId: frame.id, expressions });
  const found = new Map(values.flatMap((value, index) => {
    const name = expressions[index] ?? '';
    return value ? [[name, { name, value: value.result, changed: value.changed }] as const] : [];
  }));
  const longest = (chain: string[]): Shown[] => chain.flatMap((name) => found.get(name) ?? []).slice(0, 1);
  return new Map(lines.map(({ line, chains }) => [line, [...new Set(chains.flatMap(longest))]]));
}

async function localsIn(ruby: string, frameLine: number, variables: Variable[]): Promise<Map<number, Shown[]>> {
  const withValue = variables.filter(({ kind, marks }) => kind !== 'note' && !marks?.some((mark) => mark.kind === 'unassigned'));
  const lines = await analysis.localsByLine(ruby, frameLine);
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
  const ruby = rubyIn(path, running.toString());
  const [locals, reads] = await Promise.all([
    localsIn(ruby, frame.line, variables),
    readsIn(ruby, frame).catch(() => new Map<number, Shown[]>()),
  ]);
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

export const inlineValues = liveDecorations({
  stores: [useLocals],
  inputs: (state) => [useLocals.getState(), state.doc],
  find: valuesIn,
});
