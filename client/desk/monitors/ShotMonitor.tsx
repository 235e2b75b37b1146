import { lazy, Suspense, type ReactNode } from 'react';
import { secondCarOf } from '../../../shared/mixer/shots';
import type { Shot } from '../../../shared/protocol/camera';
import { ErrorBoundary } from '../../common/ErrorBoundary';
import type { Bus } from '../mixer/buses';
import { cameraLabelOf } from '../mixer/cameras';
import { useCar } from '../mixer/tally';
import { CarName } from '../order/CarName';
import { usePreferences } from '../shell/state';

// Loaded on demand, so that the desk is up at once, and with the monitors off three.js is never fetched.
const Monitor = lazy(async () => ({ default: (await import('../../scene/Monitor')).Monitor }));

interface Props {
  bus: Bus;
  shot: Shot | null;
  /** Beside the monitor's name. */
  note: string;
  /** Shown over the picture. */
  problem: ReactNode;
  /** In place of the 3D view. */
  picture?: ReactNode;
  /** Draws the overlay over the 3D view. */
  withOverlay?: boolean;
  tools?: ReactNode;
  /** Lies along the top of the picture. */
  reminder?: ReactNode;
}

export function ShotMonitor({ bus, shot, note, problem, picture, withOverlay, tools, reminder }: Props): ReactNode {
  const drawn = usePreferences(({ monitors }) => monitors);
  const car = useCar(shot?.plid);
  const second = useCar(secondCarOf(shot));

  const title = bus === 'preview' ? 'Preview' : 'Programme';
  return (
    <section className={`shot-monitor ${bus}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        <span title={note}>{note}</span>
        {tools}
      </header>
      <div className={withOverlay ? 'picture with-overlay' : 'picture'}>
        {drawn && (
          <ErrorBoundary name="The monitor">
            <Suspense>{picture ?? <Monitor bus={bus} />}</Suspense>
          </ErrorBoundary>
        )}
        {/* A frame, since the overlay's styles and a league's own CSS are written for a page of their own. */}
        {withOverlay && <iframe title="The overlay" src="/overlay?monitor" tabIndex={-1} aria-hidden />}
        {problem && <div className="slate">{problem}</div>}
        {shot && (
          <p className="caption">
            {car && car.position > 0 && <b className="place">P{car.position}</b>}
            {car && <CarName car={car} />}
            {second && <span className="car-name second">and {second.displayName}</span>}
            <span className="camera">{cameraLabelOf(shot)}</span>
          </p>
        )}
        {reminder}
      </div>
    </section>
  );
}
