import { useEffect, useState, type ReactNode } from 'react';
import { GRAPHICS, isGraphic } from '../../shared/graphics/catalogue';
import { useChannel, useServerConnected } from '../common/channels';
import { DemoMark } from '../common/DemoMark';
import { OverlayCanvas } from './OverlayCanvas';

/** Long enough to ride out a restart of the server; after that, frozen times are worse than none. */
const GRACE_MS = 6000;

function useServerLost(): boolean {
  const connected = useServerConnected();
  const [lost, setLost] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLost(!connected), connected ? 0 : GRACE_MS);
    return () => clearTimeout(timer);
  }, [connected]);
  return lost;
}

/** `alone` is the name in `/overlay/NAME`. */
export function LiveOverlay({ alone }: { alone: string | undefined }): ReactNode {
  const state = useChannel('graphics');
  const look = useChannel('look');
  const session = useChannel('session');
  const rows = useChannel('timing');
  const championship = useChannel('championship');
  const lost = useServerLost();

  if (alone && !isGraphic(alone)) {
    return <p className="panel unknown">There is no such graphic. The names are: {GRAPHICS.join(', ')}.</p>;
  }
  if (!state || !look || !session || !rows) return null;
  const showing = alone ? state.alone.filter((name) => name === alone) : state.showing;
  return (
    <OverlayCanvas
      data={{ state, look, session, rows, championship }}
      showing={lost ? [] : showing}
      mark={<DemoMark />}
    />
  );
}
