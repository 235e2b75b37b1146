import { Component, type ReactNode } from 'react';
import { messageOf } from '../../../shared/refusal';

interface State {
  fault: string | null;
}

/** A fault in one panel must not take the whole desk off air. */
export class Guard extends Component<{ name: string; children: ReactNode }, State> {
  override state: State = { fault: null };

  static getDerivedStateFromError(error: unknown): State {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === null) return this.props.children;
    return (
      <p className="empty" role="alert">
        {this.props.name} stopped ({this.state.fault}). The broadcast goes on; reload this page to get it back.
      </p>
    );
  }
}
