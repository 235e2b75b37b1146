import { useState, type ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import { drawHelmet } from '../../../shared/graphics/drawings';
import type { ImageFinder } from '../../../shared/graphics/images';
import type { TimingRow } from '../../../shared/protocol/race';
import { useLoaded, type Loaded } from './loader';
import './images.css';

/**
 * A picture that had not loaded when its graphic came on stays out of that showing. One that the operator changes
 * meanwhile takes the old one's place when it has loaded.
 */
function useShown(file: string | undefined): Loaded | undefined {
  const loaded = useLoaded(file);
  const [missed] = useState(loaded ? undefined : file);
  const [shown, setShown] = useState(loaded);
  const next = !file || file === missed ? undefined : (loaded ?? shown);
  if (next !== shown) setShown(next);
  return next;
}

interface Props {
  row: TimingRow;
  images: ImageFinder;
}

/** The driver's photo, or else a helmet in the car's colour. */
export function Photo({ row, images }: Props): ReactNode {
  const shown = useShown(images.photo(row));
  if (!shown) return <span className="photo" dangerouslySetInnerHTML={{ __html: drawHelmet(carColour(row)) }} />;
  return <img className="photo" src={shown.image.src} decoding="sync" alt="" />;
}

export function TeamLogo({ row, images }: Props): ReactNode {
  const shown = useShown(images.logo(row));
  return shown && <img className="team-logo" data-tone={shown.tone} src={shown.image.src} decoding="sync" alt="" />;
}
