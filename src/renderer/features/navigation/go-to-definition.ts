import type { EditorState, Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { LiveDefinition, Reference } from '../../../shared/definitions';
import { bridge } from '../../state/bridge';
import { analysis } from '../../state/bridge/analysis';
import { request } from '../../state/debug/connection';
import { isStopped, selectedFrame, useDebug } from '../../state/debug/store';
import { useLaunch } from '../../state/launch/store';
import { pathOf, positionOf } from '../../ui/code/context';
import { isMac } from '../../ui/keys';
import { dismissNotice, inBackground, notify } from '../../ui/notices';
import { choosePlace, jumpTo } from './jumps';

const GUESSES = 'Which of these is called depends on the receiver. At a stop here, the program tells.';

let latest = 0;
let lastNotice = '';

function tell(message: string): void {
  notify({ tone: 'info', message: (lastNotice = message) });
}

export async function goToDefinition(state: EditorState, offset = state.selection.main.head): Promise<void> {
  const wanted = ++latest;
  dismissNotice(lastNotice);
  const [path, text, position] = [pathOf(state), state.doc.toString(), positionOf(state.doc, offset)];
  const reference = await analysis.referenceAt(text, position, path);
  if (!reference) return tell('Put the cursor on the name of a method, a constant, a variable or a file.');
  if (reference.kind === 'here') return jumpTo({ ...reference, path }, { path, ...position });

  const live = await askProgram(reference, path);
  const rubyPath = useLaunch.getState().rubyPath || undefined;
  const { places, areGuesses } = await bridge.call('findDefinitions', { path, text, reference, live, rubyPath });
  if (wanted !== latest) return;
  if (places.length === 0) {
    return tell(live?.title ? `${live.title} has no Ruby source.` : `No definition of ${reference.name} was found.`);
  }
  const place = places.length === 1 && !areGuesses
    ? places[0]
    : await choosePlace(`Definitions of ${reference.name}`, places, areGuesses ? GUESSES : undefined);
  if (place) jumpTo(place, { path, ...position });
}

async function askProgram(reference: Reference, path: string): Promise<LiveDefinition | undefined> {
  if (!isStopped() || (reference.kind !== 'method' && reference.kind !== 'constant')) return undefined;
  const state = useDebug.getState();
  const [first, last] = (reference.kind === 'method' && reference.lines) || [0, -1];
  const frame = [selectedFrame(state), ...state.frames].find((each) => (
    each?.source?.path === path && first <= each.line && each.line <= last
  ));
  const answer = await request('bindscope/definition', { reference, frameId: frame?.id }).catch(() => undefined);
  return answer?.definition;
}

/** Ctrl+click, or Cmd+click. Alt+click adds a cursor. */
export const definitionClicks: Extension = [
  EditorView.clickAddsSelectionRange.of((event) => event.altKey),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const offset = event.button === 0 && (isMac ? event.metaKey : event.ctrlKey) ? view.posAtCoords(event) : null;
      if (offset !== null) inBackground(goToDefinition(view.state, offset));
      return offset !== null;
    },
  }),
];
