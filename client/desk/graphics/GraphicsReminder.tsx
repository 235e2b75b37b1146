import type { ReactNode } from 'react';
import { CATALOGUE, GRAPHICS } from '../../../shared/graphics/catalogue';
import { useChannelPart } from '../../common/channels';
import { KeyedButton } from '../keys';
import { RESTORE, TOGGLES } from './actions';
import './graphics.css';

/** One key can cover the race or hide all timing, and the tiles that show it may be behind another tab. */
export function GraphicsReminder(): ReactNode {
  const fullScreen = useChannelPart('graphics', ({ showing }) =>
    showing.find((name) => CATALOGUE[name].kind === 'fullScreen'),
  );
  const cleared = useChannelPart('graphics', ({ held, showing }) => held.length > 0 && showing.length === 0);
  if (!fullScreen && !cleared) return null;
  return (
    <div className="graphics-reminder" role="group" aria-label="Graphics reminder">
      <b>{fullScreen ? `Full screen on air: ${CATALOGUE[fullScreen].title}` : 'All graphics are hidden'}</b>
      <KeyedButton action={fullScreen ? TOGGLES[GRAPHICS.indexOf(fullScreen)]! : RESTORE}>
        {fullScreen ? 'Take it off' : 'Bring them back'}
      </KeyedButton>
    </div>
  );
}
