import type { ReactNode } from 'react';
import type { Shot } from '../../../shared/protocol/camera';
import type { LinkedGame } from '../../../shared/protocol/games';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { STATUS_WORDS } from '../../common/words';
import { ActionButton, actionsIn } from '../keys';
import { cameraLabelOf } from '../mixer/cameras';
import { useCar } from '../mixer/tally';
import { CarName } from '../order/CarName';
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

const action = actionsIn('Second angles');

function AngleRow({ game: { name, link, angle }, number }: { game: LinkedGame; number: number }): ReactNode {
  const take = action(`angle.take.${number}`, `Cut ${name} to the shot in preview`, `Alt+Shift+Digit${number}`, () =>
    runCommand('angle.take', { name }),
  );
  const release = action(
    `angle.release.${number}`,
    `Hand ${name}'s camera back to its game`,
    `Ctrl+Shift+Digit${number}`,
    () => runCommand('angle.release', { name }),
  );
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
        <ActionButton action={take}>Cut to preview</ActionButton>
        <ActionButton action={release} disabled={angle?.by === 'game'}>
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
