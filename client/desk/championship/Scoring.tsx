import type { ReactNode } from 'react';
import type { PointsSettings } from '../../../shared/protocol/championship';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Check, DraftField, DraftNumberField } from '../forms/fields';
import { act } from '../shell/act';

const NUMBERS = {
  pole: 'For pole position',
  fastestLap: 'For the fastest lap',
  drop: 'Worst rounds dropped',
  teamCars: 'Cars per team (0 is all)',
  weight: 'Weight of the next race',
};

function pointsIn(text: string): number[] {
  const points = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (points.some(Number.isNaN)) throw new Error('Type the points from first place down, such as 25 18 15 12.5.');
  return points;
}

const configure = (change: Partial<PointsSettings>): Promise<void> => runCommand('championship.configure', change);

export function Scoring({ settings }: { settings: PointsSettings }): ReactNode {
  const listed = useChannel('season')?.drivers.map(({ className }) => className) ?? [];
  const racing = useChannelPart('session', ({ classes }) => classes)?.map(({ name }) => name) ?? [];
  const { classPoints } = settings;
  const own = classPoints.map(({ className }) => className);
  const classes = [...new Set([...listed, ...racing, ...own])].filter(Boolean);

  function saveClass(className: string, points: number[]): Promise<void> {
    const others = classPoints.filter((other) => other.className !== className);
    return configure({ classPoints: points.length > 0 ? [...others, { className, points }] : others });
  }

  return (
    <>
      <DraftField
        label="From first place down, in each class"
        value={settings.points.join(' ')}
        save={(text) => configure({ points: pointsIn(text) })}
      />
      <div className="season-fields">
        {(classes.length > 1 ? classes : own).map((name) => (
          <DraftField
            key={name}
            label={`In ${name}, if different`}
            value={classPoints.find(({ className }) => className === name)?.points.join(' ') ?? ''}
            save={(text) => saveClass(name, pointsIn(text))}
          />
        ))}
      </div>
      <div className="season-fields">
        {(Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).map((name) => (
          <DraftNumberField
            key={name}
            label={NUMBERS[name]}
            min={0}
            step="any"
            value={settings[name]}
            save={(value) => configure({ [name]: value })}
          />
        ))}
      </div>
      <Check checked={settings.live} change={(live) => act('championship.configure', { live })}>
        On air, add the race as the cars run
      </Check>
      <Check
        checked={settings.onAir === 'teams'}
        change={(teams) => act('championship.configure', { onAir: teams ? 'teams' : 'drivers' })}
      >
        On air, show the teams instead of the drivers
      </Check>
    </>
  );
}
