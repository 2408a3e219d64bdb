import { Fragment, useEffect, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, useGroupRef } from 'react-resizable-panels';
import { useLayout } from '../state/settings/layout';
import { Boundary } from './boundary';

interface SplitProps {
  id: string;
  orientation: 'horizontal' | 'vertical';
  /** `share` is a percentage, and `min` is in pixels. */
  parts: { id: string; share: number; min: number; content: ReactNode }[];
  /** Shares to take for now. The earlier ones come back when it goes. */
  override?: Record<string, number>;
}

/** Resizable panes whose sizes are kept. */
export function Split({ id, orientation, parts, override }: SplitProps): ReactNode {
  const [stored] = useState(() => useLayout.getState().sizes[id]);
  const group = useGroupRef();
  useEffect(() => {
    const panes = group.current;
    if (!panes || !override) return;
    const earlier = panes.getLayout();
    panes.setLayout(override);
    return () => void panes.setLayout(earlier);
  }, [group, override]);

  return (
    <Group
      groupRef={group}
      id={id}
      orientation={orientation}
      defaultLayout={stored}
      onLayoutChanged={(layout, { isUserInteraction }) => {
        if (isUserInteraction) useLayout.setState(({ sizes }) => ({ sizes: { ...sizes, [id]: layout } }));
      }}
    >
      {parts.map((part, index) => (
        <Fragment key={part.id}>
          {index > 0 && <Separator className="separator" aria-label={`Resize the ${part.id} pane`} />}
          <Panel id={part.id} defaultSize={`${part.share}%`} minSize={part.min} style={{ overflow: 'hidden' }}>
            <Boundary>{part.content}</Boundary>
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
