import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton } from '../keys';
import { useCar, useTally } from '../mixer/tally';

/** Lock, favour and ignore, for the car in preview. A lock comes off whichever car is in preview. */
export function CarPreferences(): ReactNode {
  const director = useChannel('director');
  const car = useCar(useTally().preview);
  const locked = useCar(director?.lockedPlid);
  const plid = (): number => {
    if (!car) throw new Error('Put a car in preview first.');
    return car.plid;
  };
  const lock = (): Promise<void> => runCommand('director.lock', { plid: locked ? null : plid() });
  const preferences = [
    { preference: 'favour', name: 'Favour', key: 'Ctrl+KeyS', plids: director?.favouredPlids },
    { preference: 'ignore', name: 'Ignore', key: 'Ctrl+KeyD', plids: director?.ignoredPlids },
  ] as const;
  return (
    <div className="segments car-preferences" role="group" aria-label="The director and the car in preview">
      <ActionButton
        action={{
          id: 'director.lock',
          label: 'Lock on the car in preview, or unlock',
          group: 'Director',
          key: 'Ctrl+KeyA',
          run: lock,
        }}
        aria-pressed={locked !== undefined}
      >
        <span>{locked ? `Unlock ${locked.shortName}` : 'Lock'}</span>
      </ActionButton>
      {preferences.map(({ preference, name, key, plids }) => {
        const on = car !== undefined && plids?.includes(car.plid) === true;
        const run = (): Promise<void> =>
          runCommand('director.prefer', { plid: plid(), preference: on ? 'none' : preference });
        return (
          <ActionButton
            key={preference}
            action={{ id: `director.${preference}`, label: `${name} the car in preview`, group: 'Director', key, run }}
            aria-pressed={on}
          >
            <span>{name}</span>
          </ActionButton>
        );
      })}
    </div>
  );
}
