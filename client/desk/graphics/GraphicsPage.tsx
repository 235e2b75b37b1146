import { useState, type ReactNode } from 'react';
import { BANNER_TITLES, BANNERS, CATALOGUE, GRAPHICS, MAX_BATTLE_CARS } from '../../../shared/graphics/catalogue';
import type { GraphicsState } from '../../../shared/protocol/graphics';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Button, Check, DraftField, DraftNumberField, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';
import { CountdownForm } from './Captions';
import { ModeSwitch } from './ModeSwitch';
import { TagSettings } from './TagSettings';
import './graphics.css';

/** Picks the cars of the battle box, the lap times and the chase. */
function ChosenCars(): ReactNode {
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

function Switches({ modes }: Pick<GraphicsState, 'modes'>): ReactNode {
  return (
    <Table className="graphics-table" headings={['Graphic', 'Switch', 'On Auto it shows']}>
      {GRAPHICS.map((name) => (
        <tr key={name}>
          <td>
            <a href={`/overlay/${name}`} target="_blank" rel="noreferrer" title={`Alone at /overlay/${name}`}>
              {CATALOGUE[name].title}
            </a>
          </td>
          <td>
            <ModeSwitch graphic={name} mode={modes[name]} />
          </td>
          <td>{CATALOGUE[name].automatic}</td>
        </tr>
      ))}
    </Table>
  );
}

export function GraphicsPage(): ReactNode {
  const state = useChannel('graphics');
  if (!state) return <Waiting />;
  const { tower, bannerKinds } = state;
  return (
    <div className="setup-columns">
      <Switches modes={state.modes} />
      <div className="stack">
        <h3>Tower</h3>
        <div className="row">
          <DraftNumberField
            label="Rows (6 to 24)"
            min={6}
            max={24}
            value={tower.rows}
            save={(rows) => runCommand('graphics.tower', { rows })}
          />
          <DraftNumberField
            label="Leaders who stay while the rest page"
            min={0}
            max={20}
            value={tower.pinned}
            save={(pinned) => runCommand('graphics.tower', { pinned })}
          />
        </div>
        <h3>Banners</h3>
        <div className="row">
          {BANNERS.map((kind) => (
            <Check
              key={kind}
              checked={bannerKinds.includes(kind)}
              change={(on) =>
                act('graphics.banners', {
                  kinds: BANNERS.filter((one) => (one === kind ? on : bannerKinds.includes(one))),
                })
              }
            >
              {BANNER_TITLES[kind]}
            </Check>
          ))}
        </div>
        <TagSettings {...state.tags} />
        <h3>Ticker</h3>
        <DraftField
          label="A message after each pass through the order"
          maxLength={200}
          value={state.tickerText}
          save={(text) => runCommand('graphics.ticker', { text })}
        />
        <h3>Countdown</h3>
        <CountdownForm withLabel />
        <h3>Cars in Battle, Lap times and Catching</h3>
        <ChosenCars />
      </div>
    </div>
  );
}
