import { useState, type ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import { useChannel } from '../../common/channels';
import { useWords } from '../../common/useWords';
import type { GraphicProps, Telemetry } from '../graphicProps';
import { Fit } from '../parts/Fit';
import { ForceTrace } from './ForceTrace';
import './telemetry.css';

const FROM_METRES_A_SECOND = { metric: 3.6, imperial: 3600 / 1609.344 };

/** The game does not say where a car's rev counter ends, so the bar ends at the most seen, and at least here. */
const LEAST_FULL_RPM = 7000;

function Bar({ name, label, share }: { name: string; label: ReactNode; share: number }): ReactNode {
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
  const { t } = useWords();
  const [fullRpm, setFullRpm] = useState(LEAST_FULL_RPM);
  if (rpm > fullRpm) setFullRpm(Math.ceil(rpm / 500) * 500);
  return (
    <>
      <div className="gauge-bars">
        <Bar name="revs" label={(Math.round(rpm / 50) * 50).toString()} share={rpm / fullRpm} />
        <Bar name="throttle" label={<Fit>{t('telemetry.throttle')}</Fit>} share={throttle} />
        <Bar name="brake" label={<Fit>{t('telemetry.brake')}</Fit>} share={brake} />
      </div>
      <div className="reading gear">
        <b>{gear < 0 ? t('telemetry.reverse') : gear || t('telemetry.neutral')}</b>
        <Fit className="label">{t('telemetry.gear')}</Fit>
      </div>
    </>
  );
}

export function Gauges({ look, sample }: GraphicProps): ReactNode {
  const { t } = useWords();
  const live = useChannel('telemetry');
  const telemetry = sample?.telemetry ?? live;
  if (!telemetry) return null;
  return (
    <div className="panel">
      {telemetry.forces && <ForceTrace key={`forces ${telemetry.plid}`} forces={telemetry.forces} />}
      {telemetry.gauges && <Dashboard key={telemetry.plid} {...telemetry.gauges} />}
      <div className="reading speed">
        <b>{Math.round(telemetry.speed * FROM_METRES_A_SECOND[look.units])}</b>
        <Fit className="label">{t(`unit.${look.units}`)}</Fit>
      </div>
    </div>
  );
}
