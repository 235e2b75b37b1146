import { useState, type ReactNode } from 'react';
import { MAX_BATTLE_CARS } from '../../../shared/graphics/catalogue';
import { useChannel, useChannelPart } from '../../common/channels';
import { Button } from '../forms/fields';
import { act } from '../shell/act';

/** Picks the cars of the battle box and the lap times. */
export function ChosenCars(): ReactNode {
  const cars = (useChannel('standings') ?? []).filter(({ status }) => status !== 'out');
  const chosen = useChannelPart('graphics', (state) => state.carsChosen);
  const [picked, setPicked] = useState<number[]>([]);
  const pick = (plid: number): void =>
    setPicked(
      picked.includes(plid) ? picked.filter((other) => other !== plid) : [...picked, plid].slice(-MAX_BATTLE_CARS),
    );

  return (
    <>
      <div className="graphics-cars">
        {cars.length === 0 && <p className="hint">Cars are listed here once a session is under way.</p>}
        {/* By name, so that a button does not move from under the pointer. */}
        {cars
          .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
          .map(({ id, plid, name }) => (
            <button key={id} type="button" aria-pressed={picked.includes(plid)} onClick={() => pick(plid)}>
              {name}
            </button>
          ))}
      </div>
      <div className="row">
        <Button disabled={picked.length < 2} run={() => act('graphics.cars', { plids: picked })}>
          {picked.length < 2 ? 'Pick two to four cars' : `Show these ${picked.length}`}
        </Button>
        <Button aria-pressed={!chosen} run={() => act('graphics.cars', { plids: [] })}>
          Follow the car on air
        </Button>
      </div>
    </>
  );
}
