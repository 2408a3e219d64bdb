import type { EditorState, Extension, Range } from '@codemirror/state';
import { gutter, GutterMarker } from '@codemirror/view';
import type { RunnableTest } from '../../../shared/analysis';
import { analysis } from '../../state/bridge/analysis';
import { element, offsetOf, pathOf } from '../../ui/code/context';
import { liveMarks } from '../../ui/code/live-marks';
import { inBackground } from '../../ui/notices';
import { debugTest } from '../launch/debug-test';
import { gutterHandlers } from './breakpoint-gutter';

class TestMarker extends GutterMarker {
  constructor(private readonly path: string, private readonly test: RunnableTest) {
    super();
  }

  override eq(other: TestMarker): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  override toDOM(): HTMLElement {
    const mark = element('span', `cm-test-mark ${this.test.kind}`);
    mark.title = `Debug ${this.test.kind === 'group' ? 'these tests' : 'this test'}: ${this.test.title}`;
    mark.addEventListener('mousedown', (event) => event.stopPropagation());
    mark.addEventListener('click', () => inBackground(debugTest(this.path, this.test)));
    return mark;
  }
}

async function markersIn(state: EditorState): Promise<Range<GutterMarker>[]> {
  const tests = await analysis.runnableTests(state.doc.toString());
  return tests.map((test) => new TestMarker(pathOf(state), test).range(offsetOf(state.doc, test.line)));
}

/** Holds the "debug this test" marks, and the arrow of the current line. */
export const testGutter: Extension = liveMarks(
  { inputs: (state) => [state.doc], find: markersIn, delayMs: 300 },
  (field) => gutter({
    class: 'cm-marks',
    markers: (view) => view.state.field(field),
    renderEmptyElements: true,
    domEventHandlers: gutterHandlers,
  }),
);
