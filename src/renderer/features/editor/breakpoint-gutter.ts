import type { EditorState, Extension, Range } from '@codemirror/state';
import { GutterMarker, lineNumberMarkers, lineNumbers, type BlockInfo, type EditorView } from '@codemirror/view';
import { useActivation } from '../../state/breakpoints/activation';
import { lineBreakpointsIn, useBreakpoints, type LineBreakpoint } from '../../state/breakpoints/store';
import { runToCursor } from '../../state/debug/stepping';
import { isStopped, useDebug } from '../../state/debug/store';
import { showMenu, type MenuItem } from '../../ui';
import { element, pathOf } from '../../ui/code/context';
import { liveMarks } from '../../ui/code/live-marks';
import { breakpointMenu, breakpointsOnLine, editBreakpointAt, toggleBreakpoint } from '../breakpoints/actions';
import { flavourOf, rulesOf, shownLine, statusOf } from '../breakpoints/status';

class BreakpointMarker extends GutterMarker {
  constructor(private readonly line: number, private readonly classes: string, private readonly title: string) {
    super();
  }

  override eq(other: BreakpointMarker): boolean {
    return this.line === other.line && this.classes === other.classes && this.title === other.title;
  }

  override toDOM(): HTMLElement {
    return Object.assign(element('span', `cm-breakpoint ${this.classes}`, String(this.line)), { title: this.title });
  }
}

function markersIn(state: EditorState): Range<GutterMarker>[] {
  const byLine = new Map<number, LineBreakpoint>();
  for (const breakpoint of lineBreakpointsIn(useBreakpoints.getState().breakpoints, pathOf(state))) {
    const line = shownLine(breakpoint);
    if (line <= state.doc.lines && !byLine.get(line)?.enabled) byLine.set(line, breakpoint);
  }
  return [...byLine].map(([line, breakpoint]) => {
    const status = statusOf(breakpoint);
    const title = [rulesOf(breakpoint), status.explanation].filter(Boolean).join('\n');
    const marker = new BreakpointMarker(line, `${flavourOf(breakpoint)} ${status.state}`, title);
    return marker.range(state.doc.line(line).from);
  });
}

export function lineMenu(path: string, line: number): MenuItem[] {
  const [present] = breakpointsOnLine(path, line);
  const items: MenuItem[] = present ? breakpointMenu(present) : [
    { label: 'Add breakpoint', run: () => toggleBreakpoint(path, line) },
    { label: 'Add conditional breakpoint…', run: () => editBreakpointAt(path, line, 'condition') },
    { label: 'Add logpoint…', run: () => editBreakpointAt(path, line, 'logMessage') },
  ];
  const run = (): unknown => runToCursor(path, line);
  return [...items, 'separator', { label: 'Run to here', disabled: !isStopped(), run }];
}

export const gutterHandlers = {
  mousedown({ state }: EditorView, block: BlockInfo, event: Event): boolean {
    const { button, ctrlKey } = event as MouseEvent;
    if (button !== 0 || ctrlKey) return false;
    toggleBreakpoint(pathOf(state), state.doc.lineAt(block.from).number);
    return true;
  },
  contextmenu({ state }: EditorView, block: BlockInfo, event: Event): boolean {
    showMenu(event as MouseEvent, lineMenu(pathOf(state), state.doc.lineAt(block.from).number));
    return true;
  },
};

export const breakpointGutter: Extension = [
  lineNumbers({ domEventHandlers: gutterHandlers }),
  liveMarks(
    {
      stores: [useBreakpoints, useActivation, useDebug],
      inputs: (state) =>
        [useBreakpoints.getState().breakpoints, useActivation.getState(), useDebug.getState().bound, state.doc],
      find: markersIn,
    },
    (field) => lineNumberMarkers.from(field),
  ),
];
