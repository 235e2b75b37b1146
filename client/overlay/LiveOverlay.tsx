import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { GRAPHICS, isGraphic } from '../../shared/graphics/catalogue';
import { imageFinder } from '../../shared/graphics/images';
import type { Playback } from '../../shared/protocol/reconstruction';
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

/** The last one stays, since its channel may empty a moment before the graphic is told to leave. */
function useKeptPlayback(): Playback | undefined {
  const playback = useChannel('reconstruction');
  const [kept, setKept] = useState<Playback>();
  if (playback && playback !== kept) setKept(playback);
  return playback ?? kept;
}

interface Props {
  /** The name in `/overlay/NAME`. */
  alone: string | undefined;
  onMonitor: boolean;
}

export function LiveOverlay({ alone, onMonitor }: Props): ReactNode {
  // First, so that it has arrived before anything is drawn.
  const assigned = useChannel('images');
  const images = useMemo(() => imageFinder(assigned ?? []), [assigned]);
  const state = useChannel('graphics');
  const look = useChannel('look');
  const session = useChannel('session');
  const rows = useChannel('timing');
  const championship = useChannel('championship');
  const reconstruction = useKeptPlayback();
  const lost = useServerLost();

  if (alone && !isGraphic(alone)) {
    // eslint-disable-next-line gantry/words-from-catalogue -- For the operator, who has mistyped an address.
    return <p className="panel unknown">There is no such graphic. The names are: {GRAPHICS.join(', ')}.</p>;
  }
  if (!state || !look || !session || !rows) return null;
  const showing = alone ? state.alone.filter((name) => name === alone) : state.showing;
  return (
    <OverlayCanvas
      data={{ state, look, session, rows, images, championship, reconstruction, onMonitor }}
      showing={lost ? [] : showing}
      mark={<DemoMark />}
    />
  );
}
