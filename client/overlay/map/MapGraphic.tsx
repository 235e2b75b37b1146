import { useMemo, type ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import { OFFICIAL_COLOUR } from '../../../shared/mixer/cars';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import type { Official } from '../../../shared/protocol/raceControl';
import { useChannel } from '../../common/channels';
import { classColour } from '../../common/classColour';
import type { Dot } from '../../common/map/dotCanvas';
import { TrackMap } from '../../common/map/TrackMap';
import { useTrackLine } from '../../common/trackLine';
import { officialCode } from '../../common/words';
import type { GraphicProps } from '../graphicProps';
import { textColourOn } from '../parts/textColour';
import './map.css';

const SIZES = { margin: 30, dotRadius: 6.5, textSize: 20 };
const LABELLED_RADIUS = 14;
/** A solid edge would turn a close pack of cars black. */
const SHADE = 'rgb(0 0 0 / 30%)';

const labelled = (text: string, colour: string): Pick<Dot, 'radius' | 'label'> => ({
  radius: LABELLED_RADIUS,
  label: { text, colour, size: SIZES.textSize },
});

/** The leader and the car on air show their places. With several classes, a dot's edge has its class's colour. */
function carDot(row: TimingRow, onAir: boolean, classes: Session['classes']): Dot {
  const fill = carColour(row);
  const dot = { plid: row.plid, radius: SIZES.dotRadius, fill, edge: classColour(classes, row.className) ?? SHADE };
  if (onAir) return { ...dot, fill: '--accent', ...labelled(String(row.position), '--on-accent') };
  return row.position === 1 ? { ...dot, ...labelled('1', textColourOn(fill)) } : dot;
}

function officialDot(car: Official): Dot {
  const code = officialCode(car);
  const dot = { plid: car.plid, radius: 8, fill: OFFICIAL_COLOUR, edge: '--deep', square: true };
  return code ? { ...dot, ...labelled(code, textColourOn(OFFICIAL_COLOUR)) } : dot;
}

export function MapGraphic({ state: { subject }, look, session: { classes }, rows, sample }: GraphicProps): ReactNode {
  const line = useTrackLine();
  const corners = useChannel('corners')?.corners;
  const officials = useChannel('officials');
  const dots = useMemo(() => {
    const running = rows.filter(({ status }) => status !== 'out' && status !== 'garage').reverse();
    return [
      ...running.filter(({ id }) => id !== subject).map((row) => carDot(row, false, classes)),
      ...(sample ? [] : (officials ?? [])).filter(({ status }) => status === 'running').map(officialDot),
      ...running.filter(({ id }) => id === subject).map((row) => carDot(row, true, classes)),
    ];
  }, [rows, subject, classes, officials, sample]);

  const outline = sample?.outline ?? line;
  if (!outline) return null;
  // Inside the panel, the moving cars would be clipped by it and lie under its outline, at a cost in every frame.
  return (
    <>
      <div className="panel" />
      <TrackMap
        outline={outline}
        corners={sample?.corners ?? corners}
        dots={dots}
        sizes={SIZES}
        cars={sample?.cars}
        look={look}
      />
    </>
  );
}
