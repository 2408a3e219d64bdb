import type { ReactNode } from 'react';
import { runCommand } from '../../state/commands/registry';
import { useRecordChoices, whyNoSwitch, willRecord } from '../../state/debug/recording';
import { useDebug } from '../../state/debug/store';

const titles = {
  on: 'This run is being recorded. Switching off drops its history.',
  off: 'Record from this stop on, to be able to go back.',
  idle: 'Whether this program is recorded when it next runs.',
};

export function RecordSwitch(): ReactNode {
  const { available, switchable } = useDebug((state) => state.history);
  const isIdle = useDebug((state) => state.status === 'idle');
  const whyNot = useDebug(whyNoSwitch);
  const isOnNextTime = useRecordChoices(willRecord);
  if (!switchable) return null;
  const isOn = isIdle ? isOnNextTime : available;
  return (
    <button
      className="record-switch"
      role="switch"
      aria-checked={isOn}
      aria-disabled={whyNot !== undefined}
      title={whyNot ?? titles[isIdle ? 'idle' : isOn ? 'on' : 'off']}
      onClick={() => whyNot ?? runCommand('debug.toggleRecording')}
    >
      Record
    </button>
  );
}
