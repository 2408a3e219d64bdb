import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/user-error';
import { EmptyState } from '../ui';

/** Keeps a failure in one pane from blanking the window. */
export class Boundary extends Component<{ children: ReactNode }, { problem?: string }> {
  override state: { problem?: string } = {};

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.problem === undefined) return this.props.children;
    const retry = <button className="button" onClick={() => this.setState({ problem: undefined })}>Try again</button>;
    return <EmptyState action={retry}>This pane failed: {this.state.problem}</EmptyState>;
  }
}
