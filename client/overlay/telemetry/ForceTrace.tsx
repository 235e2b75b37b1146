import { useState, type ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import type { Telemetry } from '../graphicProps';

type Forces = NonNullable<Telemetry['forces']>;

const FULL_G = 2.5;
const RADIUS = 36;
const TRAIL = 14;

/** The way the car is accelerating, forwards up, with the last moments fading behind it. */
export function ForceTrace({ forces }: { forces: Forces }): ReactNode {
  const { t } = useWords();
  const [trail, setTrail] = useState([forces]);
  if (trail[0] !== forces) setTrail([forces, ...trail.slice(0, TRAIL - 1)]);
  return (
    <svg className="forces" viewBox="-48 -48 96 96" role="img" aria-label={t('telemetry.forces')}>
      <path d={`M-${RADIUS} 0H${RADIUS}M0 -${RADIUS}V${RADIUS}`} />
      <circle className="ring" r={RADIUS} />
      <circle className="ring" r={RADIUS / FULL_G} />
      {trail.map(({ lateral, longitudinal }, age) => {
        const scale = RADIUS / Math.max(FULL_G, Math.hypot(lateral, longitudinal));
        const place = `translate(${(lateral * scale).toFixed(1)} ${(-longitudinal * scale).toFixed(1)})`;
        return <circle key={age} r={age ? 3.5 : 6} opacity={age ? 0.5 * (1 - age / TRAIL) : 1} transform={place} />;
      })}
    </svg>
  );
}
