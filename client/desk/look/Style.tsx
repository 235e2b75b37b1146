import type { ReactNode } from 'react';
import { highlightOf } from '../../../shared/graphics/look';
import type { CommandInput } from '../../../shared/protocol';
import type { Look } from '../../../shared/protocol/look';
import { runCommand } from '../../common/commands';
import { Options } from '../../common/Options';
import { Check, DraftField, DraftNumberField } from '../forms/fields';
import { act } from '../shell/act';

const set = (change: CommandInput<'look.set'>): Promise<boolean> => act('look.set', change);

const CHOICES: { [Key in 'theme' | 'nameStyle' | 'units']: [label: string, options: Record<Look[Key], string>] } = {
  theme: ['Theme', { carbon: 'Carbon', paper: 'Paper', apex: 'Apex' }],
  nameStyle: [
    'Names',
    { full: 'Mara Lindqvist', initial: 'M. Lindqvist', surname: 'Lindqvist', short: 'LIN', userName: 'LFS user name' },
  ],
  units: ['Speed', { metric: 'km/h', imperial: 'mph' }],
};
const COLOURS = [
  ['accent', 'Accent'],
  ['highlight', 'Car on air'],
] as const;

export function Style({ look }: { look: Look }): ReactNode {
  return (
    <>
      <DraftField
        label="League's name"
        maxLength={60}
        value={look.title}
        save={(title) => runCommand('look.set', { title })}
      />
      <div className="row">
        {Object.entries(CHOICES).map(([key, [label, options]]) => (
          <label key={key} className="field">
            {label}
            <select
              value={look[key as keyof typeof CHOICES]}
              onChange={({ target }) => void set({ [key]: target.value })}
            >
              <Options titles={options} />
            </select>
          </label>
        ))}
      </div>
      <div className="row">
        {COLOURS.map(([key, label]) => (
          <label key={key} className="field">
            {label}
            <input
              type="color"
              value={look[key] ?? highlightOf(look)}
              onChange={({ target }) => void set({ [key]: target.value })}
            />
          </label>
        ))}
        <DraftNumberField
          label="Scale (70 to 125%)"
          min={70}
          max={125}
          step={5}
          value={Math.round(look.scale * 100)}
          save={saveScale}
        />
      </div>
      {look.scale > 1 && <p className="hint">Above 100% some graphics can touch. The Layout page shows which.</p>}
      <div className="row">
        <Check checked={look.capitals} change={(capitals) => set({ capitals })}>
          Names in capitals
        </Check>
        <Check checked={look.flags} change={(flags) => set({ flags })}>
          Flags
        </Check>
      </div>
    </>
  );
}

async function saveScale(percent: number): Promise<void> {
  if (!(percent >= 70 && percent <= 125)) throw new Error('The scale can be from 70 to 125%.');
  await runCommand('look.set', { scale: percent / 100 });
}
