import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn } from '../keys';
import { plidInPreview, useTally } from '../mixer/tally';

const action = actionsIn('Director');
const PREFERENCES = [
  { preference: 'favour', name: 'Favour', key: 'Ctrl+KeyS', list: 'favouredPlids' },
  { preference: 'ignore', name: 'Ignore', key: 'Ctrl+KeyD', list: 'ignoredPlids' },
] as const;

/** Lock, favour and ignore, for the car in preview. A lock comes off whichever car is in preview. */
export function CarPreferences(): ReactNode {
  const director = useChannel('director');
  const { preview } = useTally();
  const locked = director !== undefined && director.lockedPlid !== null;
  const lock = action('director.lock', 'Lock on the car in preview, or unlock', 'Ctrl+KeyA', async () =>
    runCommand('director.lock', { plid: locked ? null : await plidInPreview() }),
  );
  return (
    <div className="segments car-preferences" role="group" aria-label="The director and the car in preview">
      <ActionButton action={lock} aria-pressed={locked}>
        <span>Lock</span>
      </ActionButton>
      {PREFERENCES.map(({ preference, name, key, list }) => {
        const plids = director?.[list] ?? [];
        const run = async (): Promise<void> => {
          const plid = await plidInPreview();
          await runCommand('director.prefer', { plid, preference: plids.includes(plid) ? 'none' : preference });
        };
        return (
          <ActionButton
            key={preference}
            action={action(`director.${preference}`, `${name} the car in preview`, key, run)}
            aria-pressed={preview !== undefined && plids.includes(preview)}
          >
            <span>{name}</span>
          </ActionButton>
        );
      })}
    </div>
  );
}
