import type { EditorState, Extension } from '@codemirror/state';
import { closeHoverTooltips, hasHoverTooltips, hoverTooltip, ViewPlugin, type Tooltip } from '@codemirror/view';
import type { Hoverable, SourcePosition } from '../../../shared/analysis';
import type { Evaluation } from '../../../shared/requests/values';
import { isTemplate, rubyIn } from '../../../shared/ruby-in-file';
import { analysis } from '../../state/bridge/analysis';
import { request } from '../../state/debug/connection';
import { textOfFrame } from '../../state/debug/running-text';
import { isStopped, selectedFrame, useDebug, whileStopped } from '../../state/debug/store';
import { addWatch } from '../../state/debug/watches';
import { followLine } from '../../state/files/line-map';
import { element, offsetsOf, pathOf, positionOf, sentence } from '../../ui/code/context';
import { restingPointer } from '../../ui/code/resting-pointer';
import { previewTokens } from '../../ui/preview-tokens';

const MAX_CHILDREN = 12;
/** Of a preview whose contents are listed below it. */
const MAX_HEADING = 48;

function coloured(preview: string): (string | HTMLElement)[] {
  return previewTokens(preview).map(({ text, kind }) => {
    const span = element('span', '', text);
    if (kind) span.style.color = `var(--syntax-${kind})`;
    return span;
  });
}

async function childRows({ variablesReference, indexedVariables }: Evaluation): Promise<HTMLElement[]> {
  if (variablesReference === 0) return [];
  const page = indexedVariables ? { filter: 'indexed' as const, start: 0, count: MAX_CHILDREN } : {};
  const { variables: all } = await request('variables', { variablesReference, ...page });
  const variables = all.filter(({ presentationHint }) => presentationHint?.visibility !== 'internal');
  const rows = variables.slice(0, MAX_CHILDREN).map(({ name, value }) =>
    element('div', 'cm-hover-child truncate', element('span', 'muted', name), ' ', ...coloured(value)));
  const more = (indexedVariables || variables.length) - rows.length;
  return more > 0 ? [...rows, element('div', 'cm-hover-child muted', `… ${more.toLocaleString('en')} more`)] : rows;
}

async function describeValue({ expression, outOfReach }: Hoverable, frameId: number): Promise<HTMLElement[]> {
  if (outOfReach) return [];
  const value = await request('evaluate', { expression, frameId, context: 'hover' });
  const watch = element('button', 'cm-hover-action', 'Watch');
  watch.addEventListener('click', () => addWatch(expression));
  const remark = value.was === undefined ? value.marks?.[0]?.text : `was ${value.was}`;
  const children = await childRows(value);
  const isRepeated = children.length > 0 && value.result.length > MAX_HEADING;
  const text = isRepeated ? `${value.result.slice(0, MAX_HEADING)}…` : value.result;
  const preview = element('span', 'spacer', `${expression} = `, ...coloured(text));
  if (remark) preview.append(element('span', 'muted', ` (${remark})`));
  const heading = element('div', 'cm-hover-heading', preview, watch);
  return [element('div', 'cm-hover-value code', heading, ...children)];
}

async function explain({ expression, kind, line, column }: Hoverable, frameId: number): Promise<HTMLElement[]> {
  if (kind !== 'local' && kind !== 'call') return [];
  const { summary, reasons } = await request('bindscope/explain', { name: expression, frameId, line, column });
  return [element('div', 'cm-hover-text', sentence('', summary), ...reasons.map((each) => sentence('muted', each)))];
}

/** What the selected frame knows about the name. */
async function liveSections(state: EditorState, { line, column }: SourcePosition): Promise<HTMLElement[]> {
  const frame = selectedFrame(useDebug.getState());
  const path = pathOf(state);
  if (!isStopped() || frame?.source?.path !== path) return [];
  const text = textOfFrame(frame) ?? state.doc;
  const position = { line: followLine(line, state.doc, text).line, column };
  if (text.line(position.line).text !== state.doc.line(line).text) return [];
  const isCurrent = whileStopped();
  const name = await analysis.hoverableAt(rubyIn(path, text.toString()), position, frame.line);
  if (!name) return [];
  const outcomes = await Promise.allSettled([describeValue(name, frame.id), explain(name, frame.id)]);
  return isCurrent() ? outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : [])) : [];
}

/** What the parser alone knows. */
async function staticSections(text: string, name: Hoverable, inTemplate: boolean): Promise<HTMLElement[]> {
  const say = (words: string): HTMLElement[] =>
    [element('div', 'cm-hover-text', sentence('', `\`${name.expression}\` ${words}`))];
  // A template is given locals that its text does not show.
  if (name.kind === 'call' && !inTemplate) return say('is a method call: the parser has seen no local of that name at this point.');
  if (name.kind !== 'local') return [];
  const declaration = (await analysis.usesAt(text, name)).find((use) => use.kind === 'declaration');
  return declaration ? say(`is a local variable, declared on line ${declaration.line}.`) : [];
}

async function tooltipAt(state: EditorState, offset: number): Promise<Tooltip | null> {
  const position = positionOf(state.doc, offset);
  const text = rubyIn(pathOf(state), state.doc.toString());
  const name = await analysis.hoverableAt(text, position);
  if (!name) return null;
  const live = await liveSections(state, position);
  const sections = live.length > 0 ? live : await staticSections(text, name, isTemplate(pathOf(state)));
  if (sections.length === 0) return null;
  const { from, to } = offsetsOf(state.doc, name);
  return { pos: from, end: to, create: () => ({ dom: element('div', 'cm-hover', ...sections) }) };
}

const nameHover = hoverTooltip(
  (view, offset, side) => tooltipAt(view.state, side < 0 ? Math.max(0, offset - 1) : offset).catch(() => null),
  { hideOnChange: true },
);

/** A value that is left on screen after a step would be a stale one. */
const closeOnStep = ViewPlugin.define((view) => ({
  destroy: useDebug.subscribe((now, before) => {
    const hasMoved = now.revision !== before.revision || now.status !== before.status;
    if (hasMoved && hasHoverTooltips(view.state)) queueMicrotask(() => view.dispatch({ effects: closeHoverTooltips }));
  }),
}));

export const hover: Extension = [nameHover, closeOnStep, restingPointer];
