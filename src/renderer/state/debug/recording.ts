import { create } from 'zustand';
import { recordsByDefault, type LaunchConfiguration } from '../../../shared/launches';
import { isSameProgram } from './background';
import { onRunEvent, request } from './connection';
import { isActive, useDebug, type DebugState } from './store';

interface RecordChoices {
  /** Of the latest launch. */
  launch?: LaunchConfiguration;
  /** Where the user has set the switch, for as long as the window is open. */
  chosen: { launch: LaunchConfiguration; isOn: boolean }[];
}

export const useRecordChoices = create<RecordChoices>(() => ({ chosen: [] }));

export function willRecord({ launch, chosen }: RecordChoices): boolean {
  if (!launch) return false;
  return chosen.findLast((one) => isSameProgram(one.launch, launch))?.isOn ?? recordsByDefault(launch);
}

/** Notes the launch that the switch is for, and answers with its `record` argument. */
export function recordFor(launch: LaunchConfiguration): boolean {
  useRecordChoices.setState({ launch });
  return willRecord(useRecordChoices.getState());
}

/** Undefined when the switch can be moved. */
export function whyNoSwitch({ history, stop, status }: DebugState = useDebug.getState()): string | undefined {
  if (!history.switchable) return 'Only a debugged run on an installed Ruby has this switch.';
  if (stop?.inPast) return 'Go back to the present first.';
  return status === 'idle' || stop || history.available ? undefined : 'Recording can start at the next stop.';
}

/** Between runs it only sets what the next one does. */
export async function toggleRecording(): Promise<void> {
  const { history, threadId } = useDebug.getState();
  const choices = useRecordChoices.getState();
  const isOn = !(isActive() ? history.available : willRecord(choices));
  if (isActive()) await (isOn ? request('bindscope/startRecording', { threadId }) : request('bindscope/stopRecording', {}));
  if (choices.launch) useRecordChoices.setState({ chosen: [...choices.chosen, { launch: choices.launch, isOn }] });
}

export function followRecording(): void {
  onRunEvent('bindscope/history', ({ position }) => {
    const { stop } = useDebug.getState();
    if (stop && !stop.inPast && stop.position !== position) useDebug.setState({ stop: { ...stop, position } });
  });
}
