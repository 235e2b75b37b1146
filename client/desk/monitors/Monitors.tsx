import type { ReactNode } from 'react';
import type { Programme } from '../../../shared/protocol/camera';
import { useChannel, useChannelPart, useServerConnected } from '../../common/channels';
import { GraphicsReminder } from '../graphics/GraphicsReminder';
import { ActionButton, actionsIn } from '../keys';
import { Transition } from '../mixer/Transition';
import { ObsPicture } from '../obs/ObsPicture';
import { openSetup, usePreferences } from '../shell/state';
import { setLargeProgramme, useLargeProgramme } from './largeProgramme';
import { ShotMonitor } from './ShotMonitor';
import './monitors.css';
import './largeProgramme.css';

const CHOSEN_BY = { operator: 'Your cut', director: 'Director', replay: 'Replay', game: 'Chosen in the game' };

const whyOnAir = ({ by, reason }: Programme): string =>
  reason && by !== 'game' ? `${CHOSEN_BY[by]}: ${reason}` : reason || CHOSEN_BY[by];

const action = actionsIn('Desk');

const OBS_PICTURE = action('desk.obsPicture', "Programme: OBS's picture or the 3D view", 'Alt+Digit0', () =>
  usePreferences.setState(({ obsPicture }) => ({ obsPicture: !obsPicture })),
);

const OVERLAY = action('desk.overlay', 'Programme: draw the overlay over the 3D view', 'Alt+Minus', () =>
  usePreferences.setState(({ overlay }) => ({ overlay: !overlay })),
);

function useProgrammeProblem(programme: Programme | undefined): ReactNode {
  const online = useServerConnected();
  const link = useChannel('link');
  if (!online) return 'Waiting for Gantry.';
  if (link?.status === 'connected') {
    return programme?.shot ? null : 'The game has the camera. Pick a car, then press Cut.';
  }
  return (
    <>
      {link?.reason ?? 'Connecting to the game…'}
      <button type="button" onClick={() => openSetup('Game')}>
        Choose the source
      </button>
    </>
  );
}

export function Monitors(): ReactNode {
  const programme = useChannel('programme');
  const preview = useChannelPart('mixer', (mixer) => mixer.preview);
  const problem = useProgrammeProblem(programme);
  const connected = useChannelPart('link', ({ status }) => status === 'connected');
  const onAir = connected ? programme : undefined;
  const { monitors, obsPicture, overlay } = usePreferences();
  const obsOffered = useChannelPart('obs', ({ status }) => status === 'connected') === true && monitors;
  const fromObs = obsOffered && obsPicture;
  const large = useLargeProgramme();
  const enlarge = action('desk.largeProgramme', 'Programme: large, in place of the map and the tabs', 'Alt+Equal', () =>
    setLargeProgramme(!large),
  );
  const in3d = monitors && !fromObs;
  return (
    <div className="monitors">
      <ShotMonitor
        bus="preview"
        shot={preview?.shot ?? null}
        note={preview?.shot?.kind === 'view' ? "A likeness of the game's own view" : ''}
        problem={connected && preview?.problem}
      />
      <Transition />
      <ShotMonitor
        bus="programme"
        shot={onAir?.shot ?? null}
        note={onAir?.shot ? whyOnAir(onAir) : (onAir?.reason ?? '')}
        problem={fromObs ? null : problem}
        picture={fromObs ? <ObsPicture /> : undefined}
        withOverlay={in3d && overlay}
        reminder={<GraphicsReminder />}
        tools={
          <>
            <ActionButton action={enlarge} hidden={!monitors} aria-pressed={large}>
              Large
            </ActionButton>
            <ActionButton action={OVERLAY} hidden={!in3d} aria-pressed={overlay}>
              Overlay
            </ActionButton>
            <ActionButton action={OBS_PICTURE} hidden={!obsOffered} aria-pressed={fromObs}>
              OBS
            </ActionButton>
          </>
        }
      />
    </div>
  );
}
