import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/refusal';

const RETRY_MS = 2000;

interface Props {
  /** For the message that replaces a part that failed. A part with no name, as on air, is hidden and tried again. */
  name?: string;
  children: ReactNode;
}

/** A fault in one panel or graphic must not take the whole page down. */
export class ErrorBoundary extends Component<Props, { fault: string | null }> {
  override state: { fault: string | null } = { fault: null };

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override componentDidCatch(error: unknown): void {
    if (this.props.name) return;
    reportError(error);
    setTimeout(() => this.setState({ fault: null }), RETRY_MS);
  }

  override render(): ReactNode {
    const { name, children } = this.props;
    if (this.state.fault === null) return children;
    if (!name) return null;
    return (
      <p className="empty" role="alert">
        {name} stopped ({this.state.fault}). The broadcast goes on; reload this page to get it back.
      </p>
    );
  }
}
