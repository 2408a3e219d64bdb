import type { EditorState, Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { TracedBlock } from '../../../shared/requests/trace';
import { editedLine, useRunningText } from '../../state/debug/running-text';
import { element, offsetOf, pathOf } from '../../ui/code/context';
import { liveDecorations } from '../../ui/code/live-marks';
import { counted, showBlock, useTrace } from './store';

class BlockCount extends WidgetType {
  constructor(private readonly block: TracedBlock) {
    super();
  }

  override eq({ block }: BlockCount): boolean {
    return block.id === this.block.id && block.count === this.block.count;
  }

  toDOM(): HTMLElement {
    const { id, count } = this.block;
    const chip = element('span', 'cm-block-count', `×${count.toLocaleString('en')}`);
    chip.title = `${counted(count, 'call')} of this block. Click to list them.`;
    chip.addEventListener('mousedown', (event) => {
      event.preventDefault();
      showBlock(id);
    });
    return chip;
  }
}

function countsIn(state: EditorState): Range<Decoration>[] {
  const path = pathOf(state);
  const blocks = useTrace.getState().blocks.filter((block) => block.path === path && !block.outdated);
  // A side below that of the inline values puts the counts before them.
  return blocks.map((block) => Decoration
    .widget({ widget: new BlockCount(block), side: block.ordinal - 1000 })
    .range(offsetOf(state.doc, editedLine(path, block.line), Infinity)));
}

/** How often each block was called, at the end of the line where it begins. */
export const blockCounts = liveDecorations({
  stores: [useTrace, useRunningText],
  inputs: () => [useTrace.getState().blocks, useRunningText.getState()],
  find: countsIn,
});
