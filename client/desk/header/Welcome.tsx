import type { ReactNode } from 'react';
import { useChannelPart } from '../../common/channels';
import { Key } from '../keys';
import { openSetup, usePreferences } from '../shell/state';

/** The first steps, until they are dismissed. */
export function Welcome(): ReactNode {
  const shown = usePreferences(({ welcome }) => welcome);
  const demo = useChannelPart('link', (link) => link.demo);
  if (!shown) return null;
  return (
    <aside className="welcome" aria-label="First steps">
      <b>Start here</b>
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
      <span className="hint">With Shift, a pick goes straight on air.</span>
      <button type="button" onClick={() => usePreferences.setState({ welcome: false })}>
        Got it
      </button>
    </aside>
  );
}
