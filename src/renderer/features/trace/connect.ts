import type { TraceHookStatus } from '../../../shared/requests/trace';
import { registerGroup } from '../../state/commands/registry';
import { currentClient, onRunEvent } from '../../state/debug/connection';
import { inBackground } from '../../ui/notices';
import { editHook } from './hook-dialog';
import { toggleRecording, updateHook, useTraceSettings } from './settings';
import { noTrace, showSection, useTrace } from './store';

/** What the adapter holds. Undefined until it is ready. */
let sent: { hooks: string; recording: string } | undefined;
let hooksAnswered: Promise<unknown> = Promise.resolve();

function switchOff({ id, error }: TraceHookStatus): void {
  if (error !== undefined) updateHook(id, { enabled: false, error });
}

function sendChanges(): void {
  const client = currentClient();
  if (!client || !sent) return;
  const { hooks: all, isRecording, events, libraries } = useTraceSettings.getState();
  const hooks = all.filter(({ enabled }) => enabled);
  const recording = { events: isRecording ? events : [], libraries };
  const before = sent;
  sent = { hooks: JSON.stringify(hooks), recording: JSON.stringify(recording) };
  if (sent.recording !== before.recording) client.notify('bindscope/setTraceRecording', recording);
  if (sent.hooks === before.hooks) return;
  hooksAnswered = client.request('bindscope/setTraceHooks', { hooks })
    .then((answer) => answer.hooks.forEach(switchOff), () => undefined);
}

/** Resolves once a running program has taken the latest hooks, or refused them. */
export function hooksSettled(): Promise<unknown> {
  return hooksAnswered;
}

async function loadBlocks(): Promise<void> {
  const client = currentClient();
  const answer = await client?.request('bindscope/traceBlocks', {}).catch(() => undefined);
  if (answer && client === currentClient()) useTrace.setState(answer);
}

function forgetRows(): void {
  useTrace.setState(({ epoch }) => ({ ...noTrace, epoch: epoch + 1 }));
}

export function clearTrace(): void {
  currentClient()?.notify('bindscope/clearTrace', undefined);
  forgetRows();
}

/** Call once, at start-up. */
export function connectTrace(): void {
  onRunEvent('launching', () => {
    sent = undefined;
    forgetRows();
  });
  onRunEvent('initialized', () => {
    sent = { hooks: '[]', recording: '' };
    sendChanges();
  });
  onRunEvent('bindscope/traceHook', switchOff);
  onRunEvent('bindscope/traceChanged', (summary) => {
    useTrace.setState({ summary });
    inBackground(loadBlocks());
  });
  useTraceSettings.subscribe(sendChanges);
  registerGroup('Debug', [
    { id: 'trace.record', title: 'Start or stop recording the trace', run: () => (toggleRecording(), showSection('tree')) },
    { id: 'trace.addHook', title: 'Add a trace hook…', run: () => editHook() },
  ]);
}
