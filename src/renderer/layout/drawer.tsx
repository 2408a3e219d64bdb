import { Maximize2, Minimize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { ConsoleActions, ConsolePanel } from '../features/console/console-panel';
import { ProgramActions, ProgramTerminal } from '../features/program/program-terminal';
import { TraceActions, TracePanel } from '../features/trace/trace-panel';
import { IconButton } from '../ui';
import { Split } from './split';
import { TabGroup } from './tab-group';

type Side = 'console' | 'output';

export const useDrawer = create<{ enlarged?: Side }>(() => ({}));

const roomFor = { console: { console: 80, output: 20 }, output: { console: 20, output: 80 } };

function EnlargeButton({ side }: { side: Side }): ReactNode {
  const isEnlarged = useDrawer().enlarged === side;
  return (
    <IconButton
      icon={isEnlarged ? Minimize2 : Maximize2}
      label={`${isEnlarged ? 'Restore' : 'Enlarge'} the ${side} pane`}
      onClick={() => useDrawer.setState({ enlarged: isEnlarged ? undefined : side })}
    />
  );
}

const rubyConsole = (
  <TabGroup group="console" label="Console" action={<EnlargeButton side="console" />} tabs={[
    { id: 'console', title: 'Console', content: <ConsolePanel />, actions: <ConsoleActions /> },
  ]} />
);

const output = (
  <TabGroup group="output" label="Output" action={<EnlargeButton side="output" />} tabs={[
    { id: 'program', title: 'Program', content: <ProgramTerminal />, actions: <ProgramActions /> },
    { id: 'trace', title: 'Trace', content: <TracePanel />, actions: <TraceActions /> },
  ]} />
);

export function Drawer(): ReactNode {
  const { enlarged } = useDrawer();
  return (
    <Split id="drawer-split" orientation="horizontal" override={enlarged && roomFor[enlarged]} parts={[
      { id: 'console', share: 52, min: 140, content: rubyConsole },
      { id: 'output', share: 48, min: 140, content: output },
    ]} />
  );
}
