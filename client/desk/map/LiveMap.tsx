import { useMemo, type ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import { carWithPlid, OFFICIAL_COLOUR, withOfficials, type ListedCar } from '../../../shared/mixer/cars';
import { useChannel, useChannelPart } from '../../common/channels';
import type { Dot } from '../../common/map/dotCanvas';
import { TrackMap } from '../../common/map/TrackMap';
import { useTrackLine } from '../../common/trackLine';
import { officialCode } from '../../common/words';
import { busOf, pickOn } from '../mixer/buses';
import { Panel } from '../shell/Panel';
import './map.css';

const SIZES = { margin: 22, dotRadius: 7, textSize: 12 };
/** The dots move a pixel or two between pictures at this rate, and the game needs the processor more. */
const PAINT_MS = 50;
/** Darker than the desk's own green, for white figures. */
const PREVIEW_COLOUR = '#1c9c52';

/** Only the cars on air and in preview are filled red or green, so a car's own colour is its edge. */
function dotOf(car: ListedCar, tally: string | undefined): Dot {
  const official = car.position === 0;
  const dot = { plid: car.plid, square: official, radius: SIZES.dotRadius, fill: '--raised', edge: carColour(car) };
  const label = { text: String(car.position || officialCode(car)), colour: '#fff', size: 11 };
  if (tally) return { ...dot, radius: 9.5, fill: tally, edge: '#fff', label: { ...label, size: 13 } };
  return official ? { ...dot, fill: OFFICIAL_COLOUR, label: { ...label, colour: '#000' } } : { ...dot, label };
}

export function LiveMap(): ReactNode {
  const track = useChannel('track');
  const line = useTrackLine();
  const corners = useChannel('corners')?.corners;
  const rows = useChannel('timing');
  const officials = useChannel('officials');
  const onAir = useChannelPart('programme', ({ shot }) => shot?.plid);
  const inPreview = useChannelPart('mixer', ({ preview }) => preview.plid);

  const dots = useMemo(() => {
    const cars = withOfficials(rows, officials);
    const tallyOf = ({ plid }: ListedCar): string | undefined =>
      plid === onAir ? '--programme' : plid === inPreview ? PREVIEW_COLOUR : undefined;
    const layer = (car: ListedCar): number => (tallyOf(car) ? 1 : -car.position);
    return cars
      .filter((car) => carWithPlid(cars, car.plid) === car)
      .sort((a, b) => layer(a) - layer(b))
      .map((car) => dotOf(car, tallyOf(car)));
  }, [rows, officials, onAir, inPreview]);

  const learning = track && track.learning !== null && `Learning the track: ${Math.round(track.learning * 100)}%`;
  return (
    <Panel title="Map" className="map" tools={<span className="hint">{learning || track?.code}</span>}>
      <TrackMap
        key={track?.code}
        outline={line}
        corners={corners}
        dots={dots}
        sizes={SIZES}
        everyMs={PAINT_MS}
        label="The cars on the track. Click one to preview it."
        onPick={(plid, event) => void pickOn(busOf(event), { plid })}
      />
      {!track?.code && <p className="empty">The map appears once the game has a track loaded.</p>}
    </Panel>
  );
}
