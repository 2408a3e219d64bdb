import type { EditorState, Range } from '@codemirror/state';
import { Decoration, WidgetType, type EditorView } from '@codemirror/view';
import { useActivation } from '../../state/breakpoints/activation';
import { lineBreakpointsIn, useBreakpoints, type LineBreakpoint } from '../../state/breakpoints/store';
import { analysis } from '../../state/bridge/analysis';
import { showMenu } from '../../ui';
import { element, offsetOf, pathOf, positionOf } from '../../ui/code/context';
import { liveDecorations } from '../../ui/code/live-marks';
import { breakpointMenu, toggleInlineBreakpoint } from '../breakpoints/actions';
import { flavourOf } from '../breakpoints/status';

class InlineMark extends WidgetType {
  private readonly active = useActivation.getState().active;

  constructor(private readonly isInBlock: boolean, private readonly breakpoint?: LineBreakpoint) {
    super();
  }

  override eq(other: InlineMark): boolean {
    return this.isInBlock === other.isInBlock && this.breakpoint === other.breakpoint && this.active === other.active;
  }

  toDOM(view: EditorView): HTMLElement {
    const { breakpoint, isInBlock } = this;
    const look = breakpoint ? `${flavourOf(breakpoint)} ${breakpoint.enabled && this.active ? 'set' : 'disabled'}` : 'plain unset';
    const mark = element('span', `cm-inline-breakpoint ${look}`);
    mark.title = isInBlock ? 'Stop in this block, each time it is called' : 'Stop before this line';
    mark.addEventListener('click', () => {
      const { line, column } = positionOf(view.state.doc, view.posAtDOM(mark));
      toggleInlineBreakpoint(pathOf(view.state), line, isInBlock ? column : undefined);
    });
    mark.addEventListener('contextmenu', (event) => {
      event.preventDefault();
      if (breakpoint) showMenu(event, breakpointMenu(breakpoint));
    });
    return mark;
  }
}

async function marksIn(state: EditorState): Promise<Range<Decoration>[]> {
  const breakpoints = lineBreakpointsIn(useBreakpoints.getState().breakpoints, pathOf(state));
  if (breakpoints.length === 0) return [];
  const lines = new Set(breakpoints.map(({ line }) => line));
  const positions = await analysis.stopPositions(state.doc.toString(), [...lines]);
  const linesWithBlocks = new Set(positions.filter(({ isInBlock }) => isInBlock).map(({ line }) => line));
  return positions.filter(({ line }) => linesWithBlocks.has(line)).map(({ line, column, isInBlock }) => {
    const ownColumn = isInBlock ? column : undefined;
    const breakpoint = breakpoints.find((each) => each.line === line && each.column === ownColumn);
    const widget = new InlineMark(isInBlock, breakpoint);
    return Decoration.widget({ widget, side: -1 }).range(offsetOf(state.doc, line, column));
  });
}

/** On a line that has a breakpoint, each block gets a mark of its own. */
export const inlineBreakpoints = liveDecorations({
  stores: [useBreakpoints, useActivation],
  inputs: (state) => [useBreakpoints.getState().breakpoints, useActivation.getState(), state.doc],
  find: marksIn,
});
