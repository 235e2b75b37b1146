import type { ReactNode } from 'react';
import { formatTime } from '../../../shared/format';
import type { Battle } from '../../../shared/protocol/race';
import { useChannel, useChannelPart } from '../../common/channels';
import { Key, useActions } from '../keys';
import { busOf, pickActions, pickOn, type Bus, type MixerPick } from '../mixer/buses';
import { plidOfRow, tallyClass, useTally } from '../mixer/tally';
import { ClassTag } from '../order/CarName';
import { Panel } from '../shell/Panel';
import './feeds.css';

/** Milliseconds a second. Below this, the trend is noise. */
const CLOSING = 10;

/** The closest pair, with the attacker as the subject. */
function pickOf({ cars, gapsMs }: Battle): MixerPick {
  const front = gapsMs.indexOf(Math.min(...gapsMs));
  return { plid: plidOfRow(cars[front + 1]), withPlid: plidOfRow(cars[front]) };
}

export function Battles(): ReactNode {
  const battles = useChannel('battles') ?? [];
  const rows = useChannel('timing') ?? [];
  const race = useChannelPart('session', ({ kind }) => kind === 'race');
  const classes = useChannelPart('session', (session) => session.classes.length) ?? 0;
  const tally = useTally();
  const carsOf = (battle: Battle): typeof rows => battle.cars.flatMap((id) => rows.find((row) => row.id === id) ?? []);
  const isOn = (battle: Battle, bus: Bus): boolean => carsOf(battle).some(({ plid }) => plid === tally[bus]);

  function pickNext(bus: Bus): MixerPick {
    const next = battles[(battles.findIndex((battle) => isOn(battle, bus)) + 1) % battles.length];
    if (!next) throw new Error('No cars are fighting for a place just now.');
    return pickOf(next);
  }
  useActions(pickActions({ id: 'battle', what: 'the next battle', key: 'KeyB', pick: pickNext }));

  return (
    <Panel title="Battles" className="battles" tools={<Key action="preview.battle" />}>
      {battles.length === 0 ? (
        <p className="empty">{race ? 'Battles for a place appear here.' : 'Battles are listed during a race.'}</p>
      ) : (
        <ol className="panel-list" tabIndex={-1}>
          {battles.map((battle) => {
            const cars = carsOf(battle);
            return (
              <li key={battle.id} className={tallyClass(isOn(battle, 'programme'), isOn(battle, 'preview'))}>
                <button type="button" tabIndex={-1} onClick={(event) => void pickOn(busOf(event), pickOf(battle))}>
                  <b className="place">
                    P{battle.position}
                    {classes > 1 && cars[0] && <ClassTag name={cars[0].className} />}
                  </b>
                  <span className="rivals" title={cars.map(({ displayName }) => displayName).join(', ')}>
                    {cars.slice(0, 2).map(({ id, displayName }) => (
                      <span key={id} className="car-name">
                        {displayName}
                      </span>
                    ))}
                  </span>
                  {cars.length > 2 && <span className="car-class">{cars.length} cars</span>}
                  <span className={battle.closingRate > CLOSING ? 'closing' : ''}>
                    {formatTime(Math.min(...battle.gapsMs), 1)}
                  </span>
                </button>
              </li>
            );
          })}
        </ol>
      )}
    </Panel>
  );
}
