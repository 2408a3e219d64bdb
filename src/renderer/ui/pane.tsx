import type { ReactNode } from 'react';

interface PaneProps {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Pane({ title, actions, children }: PaneProps): ReactNode {
  return (
    <section className="pane" aria-label={title}>
      <div className="pane-bar">
        <h2 className="pane-title truncate">{title}</h2>
        {actions}
      </div>
      <div className="pane-body">{children}</div>
    </section>
  );
}
