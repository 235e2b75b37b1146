import type { ReactNode } from 'react';
import { useChannelPart } from '../../common/channels';
import { Key } from '../keys';
import { setLargeProgramme, useLargeProgramme } from '../monitors/largeProgramme';
import { openSetup, usePreferences } from '../shell/state';

function dismiss(): void {
  usePreferences.setState({ welcome: false });
  setLargeProgramme(false);
}

/** The first steps, until they are dismissed. */
export function Welcome(): ReactNode {
  const shown = usePreferences(({ welcome }) => welcome);
  const demo = useChannelPart('link', (link) => link.demo);
  const directed = useChannelPart('director', ({ mode }) => mode === 'auto');
  const large = useLargeProgramme();
  if (!shown) return null;
  return (
    <aside className="welcome" aria-label="First steps">
      <b>{demo && directed ? 'Gantry is directing. Your turn:' : 'Start here'}</b>
      <ol>
        <li>
          Pick a car <Key action="preview.ahead" /> <Key action="preview.behind" />
        </li>
        <li>
          Pick a camera <Key action="preview.follow" />…<Key action="preview.helicopter" />
        </li>
        <li>
          Cut to it <Key action="mixer.cut" />
        </li>
        <li>
          <button type="button" onClick={() => openSetup('Overlay')}>
            Add the overlay to OBS
          </button>
        </li>
        {demo && (
          <li>
            <button type="button" onClick={() => openSetup('Game')}>
              Leave the demo for LFS
            </button>
          </li>
        )}
      </ol>
      <span className="hint">{!large && 'With Shift, a pick goes straight on air.'}</span>
      <button type="button" onClick={dismiss}>
        {large ? 'Got it: show the whole desk' : 'Got it'}
      </button>
    </aside>
  );
}
