import type { ReactNode } from 'react';
import type { Programme } from '../../../shared/protocol/camera';
import { useChannel, useChannelPart, useServerConnected } from '../../common/channels';
import { ActionButton, type Action } from '../keys';
import { Transition } from '../mixer/Transition';
import { ObsPicture } from '../obs/ObsPicture';
import { openSetup, usePreferences } from '../shell/state';
import { ShotMonitor } from './ShotMonitor';
import './monitors.css';

const CHOSEN_BY = { operator: 'Your cut', director: 'Director', replay: 'Replay', game: 'Chosen in the game' };

const whyOnAir = ({ by, reason }: Programme): string =>
  reason && by !== 'game' ? `${CHOSEN_BY[by]}: ${reason}` : reason || CHOSEN_BY[by];

const OBS_PICTURE: Action = {
  id: 'desk.obsPicture',
  label: "Programme: OBS's picture or the 3D view",
  group: 'Desk',
  key: 'Alt+Digit0',
  run: () => usePreferences.setState(({ obsPicture }) => ({ obsPicture: !obsPicture })),
};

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
  const { monitors, obsPicture } = usePreferences();
  const obsOffered = useChannelPart('obs', ({ status }) => status === 'connected') === true && monitors;
  const fromObs = obsOffered && obsPicture;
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
        note={onAir?.shot ? whyOnAir(onAir) : ''}
        problem={fromObs ? null : problem}
        picture={fromObs ? <ObsPicture /> : undefined}
        tools={
          <ActionButton action={OBS_PICTURE} hidden={!obsOffered} aria-pressed={fromObs}>
            OBS
          </ActionButton>
        }
      />
    </div>
  );
}
