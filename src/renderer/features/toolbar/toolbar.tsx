import {
  ArrowDownToDot, ArrowUpFromDot, Pause, Play, RedoDot, Repeat, RotateCw, Square, StepForward, Unplug,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useDebug } from '../../state/debug/store';
import { CommandButton } from './command-button';
import { EngineChip } from './engine-chip';
import { ReverseControls } from './reverse-controls';
import { RunStatus } from './run-status';
import './toolbar.css';

/** `children` go at the left: the choice of what to run. */
export function Toolbar({ children }: { children?: ReactNode }): ReactNode {
  const isActive = useDebug((state) => state.status !== 'idle');
  const isAttached = useDebug((state) => state.isAttached);
  const hasStop = useDebug((state) => state.stop !== undefined);
  return (
    <div className="toolbar">
      {children}
      <div className="toolbar-group" role="group" aria-label="Run">
        {isActive && !hasStop ? (
          <CommandButton id="debug.pause" icon={Pause} tone="accent" enabled />
        ) : (
          <CommandButton
            id="debug.continue"
            icon={hasStop ? StepForward : Play}
            label={hasStop ? 'Continue' : 'Start'}
            tone="accent"
            enabled
          />
        )}
        <CommandButton id="debug.restart" icon={RotateCw} enabled={isActive} />
        {isAttached && isActive ? (
          <CommandButton id="debug.stop" icon={Unplug} label="Detach" tone="danger" enabled />
        ) : (
          <CommandButton id="debug.stop" icon={Square} tone="danger" enabled={isActive} />
        )}
      </div>
      <div className="toolbar-group" role="group" aria-label="Step">
        <CommandButton id="debug.stepOver" icon={RedoDot} enabled={hasStop} />
        <CommandButton id="debug.stepInto" icon={ArrowDownToDot} enabled={hasStop} />
        <CommandButton id="debug.stepOut" icon={ArrowUpFromDot} enabled={hasStop} />
        <CommandButton id="debug.nextBlockCall" icon={Repeat} enabled={hasStop} />
      </div>
      <ReverseControls />
      <RunStatus />
      <EngineChip />
    </div>
  );
}
