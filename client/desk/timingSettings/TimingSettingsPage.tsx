import type { ReactNode } from 'react';
import type { TimingSettings } from '../../../shared/protocol/race';
import { useChannel, useChannelPart } from '../../common/channels';
import { counted } from '../../common/words';
import { Check, Waiting } from '../forms/fields';
import { act } from '../shell/act';

const CLASSES_BY: [TimingSettings['classesBy'], string, string][] = [
  ['auto', 'Automatic', "The roster's classes, if it has any. A guest joins the class of those in the same car."],
  ['car', 'By car', 'Each car model is a class.'],
  ['roster', 'By roster', 'Only the roster counts. A driver without a class there is in “Other”.'],
  ['none', 'One class', 'Everyone races everyone.'],
];

function ClassesNow(): ReactNode {
  const summary = useChannelPart('session', ({ classes }) =>
    classes.map(({ name, cars }) => `${name || 'one class'} (${counted(cars, 'car')})`).join(', '),
  );
  return <p role="status">{summary ? `Now: ${summary}.` : 'The classes will show here once there are cars.'}</p>;
}

export function TimingSettingsPage(): ReactNode {
  const settings = useChannel('timingSettings');
  if (!settings) return <Waiting />;
  return (
    <div className="stack">
      <h3 id="classes-by">Classes</h3>
      <p className="hint">Each class has its own order, gaps and fastest lap. Passing another class is no overtake.</p>
      <div className="stack" role="radiogroup" aria-labelledby="classes-by">
        {CLASSES_BY.map(([classesBy, label, meaning]) => (
          <label key={classesBy} className="row">
            <input
              type="radio"
              name="classesBy"
              checked={settings.classesBy === classesBy}
              onChange={() => void act('timing.configure', { classesBy })}
            />
            {label} <span className="hint">{meaning}</span>
          </label>
        ))}
      </div>
      <ClassesNow />
      <h3>Rejoining a race</h3>
      <Check
        checked={settings.keepLapsOnRejoin}
        change={(keepLapsOnRejoin) => act('timing.configure', { keepLapsOnRejoin })}
      >
        A driver who comes back keeps the laps already done
      </Check>
      <p className="hint">
        After a disconnection or a visit to the garage, the game counts a driver's laps from nothing. Tick this if your
        league gives them back; Gantry's result will then differ from the game's. A change applies to the whole race so
        far.
      </p>
    </div>
  );
}
