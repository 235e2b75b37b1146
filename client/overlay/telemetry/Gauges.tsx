import { useState, type ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import { useChannel } from '../../common/channels';
import type { GraphicProps, Telemetry } from '../graphicProps';
import { ForceTrace } from './ForceTrace';
import './telemetry.css';

const UNITS = { metric: { name: 'km/h', factor: 3.6 }, imperial: { name: 'mph', factor: 3600 / 1609.344 } };

/** The game does not say where a car's rev counter ends, so the bar ends at the most seen, and at least here. */
const LEAST_FULL_RPM = 7000;

function Bar({ name, label, share }: { name: string; label: string; share: number }): ReactNode {
  return (
    <>
      <span className="label">{label}</span>
      <span className={`gauge ${name}`}>
        <i style={{ transform: `scaleX(${clamp(share, 0, 1).toFixed(2)})` }} />
      </span>
    </>
  );
}

function Dashboard({ gear, rpm, throttle, brake }: NonNullable<Telemetry['gauges']>): ReactNode {
  const [fullRpm, setFullRpm] = useState(LEAST_FULL_RPM);
  if (rpm > fullRpm) setFullRpm(Math.ceil(rpm / 500) * 500);
  return (
    <>
      <div className="gauge-bars">
        <Bar name="revs" label={(Math.round(rpm / 50) * 50).toString()} share={rpm / fullRpm} />
        <Bar name="throttle" label="Thr" share={throttle} />
        <Bar name="brake" label="Brk" share={brake} />
      </div>
      <div className="reading gear">
        <b>{gear < 0 ? 'R' : gear || 'N'}</b>
        <span className="label">Gear</span>
      </div>
    </>
  );
}

export function Gauges({ look, sample }: GraphicProps): ReactNode {
  const live = useChannel('telemetry');
  const telemetry = sample?.telemetry ?? live;
  if (!telemetry) return null;
  const { name, factor } = UNITS[look.units];
  return (
    <div className="panel">
      {telemetry.forces && <ForceTrace key={`forces ${telemetry.plid}`} forces={telemetry.forces} />}
      {telemetry.gauges && <Dashboard key={telemetry.plid} {...telemetry.gauges} />}
      <div className="reading speed">
        <b>{Math.round(telemetry.speed * factor)}</b>
        <span className="label">{name}</span>
      </div>
    </div>
  );
}
