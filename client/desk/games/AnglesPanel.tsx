import type { ReactNode } from 'react';
import type { Shot } from '../../../shared/protocol/camera';
import type { LinkedGame } from '../../../shared/protocol/games';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton } from '../keys';
import { cameraLabelOf } from '../mixer/cameras';
import { useCar } from '../mixer/tally';
import { CarName } from '../order/CarName';
import { STATUS_WORDS } from '../source/words';
import './games.css';

export const useHasAngles = (): boolean =>
  useChannelPart('games', (games) => games.some(({ angle }) => angle)) ?? false;

function Showing({ shot }: { shot: Shot | null }): ReactNode {
  const car = useCar(shot?.plid);

  if (!shot) return <span className="hint">The game's own view</span>;
  return (
    <>
      {car && <CarName car={car} />}
      <span className="hint">{cameraLabelOf(shot)}</span>
    </>
  );
}

function AngleRow({ game: { name, link, angle }, number }: { game: LinkedGame; number: number }): ReactNode {
  const take = {
    id: `angle.take.${number}`,
    label: `Cut ${name} to the shot in preview`,
    key: `Alt+Shift+Digit${number}`,
    run: () => runCommand('angle.take', { name }),
  };
  const release = {
    id: `angle.release.${number}`,
    label: `Hand ${name}'s camera back to its game`,
    key: `Ctrl+Shift+Digit${number}`,
    run: () => runCommand('angle.release', { name }),
  };
  return (
    <li>
      <div className="angle-shot">
        <b className={`link-light ${link.status}`}>{name}</b>
        {link.status === 'connected' ? (
          <Showing shot={angle?.shot ?? null} />
        ) : (
          <span className="problem">{link.reason ?? STATUS_WORDS[link.status]}</span>
        )}
      </div>
      <div className="row">
        <ActionButton action={{ ...take, group: 'Second angles' }}>Cut to preview</ActionButton>
        <ActionButton action={{ ...release, group: 'Second angles' }} disabled={angle?.by === 'game'}>
          Release
        </ActionButton>
      </div>
    </li>
  );
}

export function AnglesPanel(): ReactNode {
  const angles = useChannel('games')?.filter(({ angle }) => angle) ?? [];
  return (
    <ul className="angles" aria-label="Second angles">
      {angles.map((game, index) => (
        <AngleRow key={game.name} game={game} number={index + 1} />
      ))}
    </ul>
  );
}
