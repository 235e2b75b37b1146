import { Component, useEffect, useState, type CSSProperties, type ReactNode } from 'react';

/** As `.graphic[data-leaving]` in base.css. */
const LEAVE_MS = 350;
const RETRY_MS = 2000;

/** A fault in one graphic takes only that one off air, and only for a moment. */
class Fuse extends Component<{ children: ReactNode }, { blown: boolean }> {
  override state = { blown: false };

  static getDerivedStateFromError(): { blown: boolean } {
    return { blown: true };
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
    setTimeout(() => this.setState({ blown: false }), RETRY_MS);
  }

  override render(): ReactNode {
    return this.state.blown ? null : this.props.children;
  }
}

interface Props {
  name: string;
  style: CSSProperties;
  children: ReactNode;
}

/** Animates a graphic in and out. On its way out it keeps what it last showed; off air it is not in the page. */
export function Reveal({ name, style, children }: Props): ReactNode {
  const [kept, setKept] = useState(children);
  if (children !== null && children !== kept) setKept(children);
  const leaving = children === null && kept !== null;

  useEffect(() => {
    if (!leaving) return;
    const timer = setTimeout(() => setKept(null), LEAVE_MS);
    return () => clearTimeout(timer);
  }, [leaving]);

  if (kept === null) return null;
  return (
    <section className="place" data-graphic={name} style={style}>
      <div className={`graphic ${name}`} data-leaving={leaving || undefined}>
        <Fuse>{kept}</Fuse>
      </div>
    </section>
  );
}
