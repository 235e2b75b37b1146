import { useEffect, useState, type ReactNode } from 'react';
import { request } from '../../common/commands';
import './obs.css';

/** Each picture costs OBS a read from the graphics card, so they are few. */
const PICTURE_MS = 200;

/** OBS's own programme, filling its box. */
export function ObsPicture(): ReactNode {
  const [address, setAddress] = useState<string>();

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let stopped = false;
    async function next(): Promise<void> {
      const fetching = document.hidden ? undefined : request('/api/obs/picture').then((response) => response.blob());
      const picture = await fetching?.catch(() => undefined);
      if (stopped) return;
      setAddress(picture && URL.createObjectURL(picture));
      timer = setTimeout(() => void next(), picture ? PICTURE_MS : 5 * PICTURE_MS);
    }
    void next();
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, []);
  useEffect(() => () => URL.revokeObjectURL(address ?? ''), [address]);

  if (!address) return <p className="empty">Waiting for OBS's picture.</p>;
  return <img className="obs-picture" src={address} alt="The programme in OBS" />;
}
