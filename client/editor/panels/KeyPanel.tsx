import type { ReactNode } from 'react';
import { toWords } from '../../../shared/camera/words';
import { modulo, signedDegrees } from '../../../shared/maths';
import { fromWorld, placePose } from '../../../shared/path/anchor';
import { MAX_FOV, MAX_PATH_MS, MIN_FOV } from '../../../shared/path/limits';
import type { CameraPath, Easing } from '../../../shared/protocol/paths';
import { changeSelectedKey as change, timeSelectedKey } from '../actions/keys';
import { compiled } from '../state/store';
import { pathCar } from '../state/subject';
import { ActionButton } from './buttons';
import { Choice, NumberField, PointFields } from './fields';

export const EASING_NAMES: Record<Easing, string> = {
  smooth: 'Smooth',
  linear: 'Straight line',
  easeIn: 'From rest',
  easeOut: 'To rest',
  easeInOut: 'From rest to rest',
  cut: 'Hold, then cut',
};

const ANY_TURN = [-720, 720] as const;

export function KeyPanel({ path, index }: { path: CameraPath; index: number }): ReactNode {
  const key = path.keys[index]!;
  const car = pathCar();
  const aimed = path.aim.kind !== 'keys';
  const shown = aimed ? fromWorld(placePose(key, path, car), path.anchor, car) : key;
  const { H, P, R } = toWords(shown);
  const degrees = { unit: '°', step: 1 };
  return (
    <section aria-label="Key">
      <h2>
        Key {index + 1} of {path.keys.length}
        {path.anchor !== 'world' && <small>measured from the car</small>}
      </h2>
      <NumberField
        label="Time"
        unit="s"
        step={0.1}
        range={[0, MAX_PATH_MS / 1000]}
        value={compiled(path).keyTimesMs[index]! / 1000}
        disabled={path.constantSpeed && index > 0 && index < path.keys.length - 1}
        set={(seconds) => timeSelectedKey(seconds * 1000)}
      />
      <PointFields point={key.position} set={(position) => change({ position })} />
      <NumberField
        {...degrees}
        label="Heading"
        value={shown.heading}
        range={ANY_TURN}
        note={`H ${H}`}
        disabled={aimed}
        set={(heading) => change({ heading: modulo(heading, 360) })}
      />
      <NumberField
        {...degrees}
        label="Pitch"
        value={shown.pitch}
        range={[-90, 90]}
        note={`P ${P}`}
        disabled={aimed}
        set={(pitch) => change({ pitch })}
      />
      <NumberField
        {...degrees}
        label="Roll"
        value={key.roll}
        range={ANY_TURN}
        note={`R ${R}`}
        set={(roll) => change({ roll: signedDegrees(roll) })}
      />
      <NumberField {...degrees} label="FOV" value={key.fov} range={[MIN_FOV, MAX_FOV]} set={(fov) => change({ fov })} />
      {(index < path.keys.length - 1 || path.loop) && (
        <Choice label="To next" value={key.easing} options={EASING_NAMES} set={(easing) => change({ easing })} />
      )}
      <div className="buttons">
        <ActionButton action="replace">Set to view</ActionButton>
        <ActionButton action="goToKey">Fly from it</ActionButton>
        <ActionButton action="copy">Copy /cp</ActionButton>
        <ActionButton action="remove">Delete key</ActionButton>
      </div>
    </section>
  );
}
