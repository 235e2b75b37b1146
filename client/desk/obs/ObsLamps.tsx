import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import './obs.css';

/** Whether OBS is streaming and recording. Nothing while OBS is not in use. */
export function ObsLamps(): ReactNode {
  const obs = useChannel('obs');
  if (!obs?.enabled) return null;
  if (obs.status !== 'connected') {
    return (
      <span className="obs-lamp warning" title={obs.reason ?? undefined}>
        NO OBS
      </span>
    );
  }
  return (
    <>
      <span className={`obs-lamp ${obs.streaming ? 'lit' : ''}`}>{obs.streaming ? 'LIVE' : 'OFF AIR'}</span>
      {obs.recording && <span className="obs-lamp lit">REC</span>}
    </>
  );
}
