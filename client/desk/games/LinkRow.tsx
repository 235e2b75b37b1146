import type { ReactNode } from 'react';
import type { LinkedGame } from '../../../shared/protocol/games';
import { STATUS_WORDS } from '../../common/words';
import { Button } from '../forms/fields';
import { act } from '../shell/act';

export function LinkRow({ game, onEdit }: { game: LinkedGame; onEdit: () => void }): ReactNode {
  const { name, host, port, transport, udpPositions, outSim, link, timing, mainCamera } = game;
  const ways = [transport.toUpperCase(), udpPositions && transport === 'tcp' && 'UDP positions', outSim && 'OutSim'];
  return (
    <tr>
      <td>
        <b>{name}</b>
        <p className="hint">
          {host}:{port} · {ways.filter(Boolean).join(' · ')}
        </p>
      </td>
      <td className="link-state">
        <span className={`link-light ${link.status}`}>{STATUS_WORDS[link.status]}</span>
        {link.reason && <p className="problem">{link.reason}</p>}
      </td>
      <td>
        <div className="row">
          <Button aria-pressed={timing} run={() => act('games.timing', { name })}>
            Timing
          </Button>
          <Button aria-pressed={mainCamera} run={() => act('games.mainCamera', { name })}>
            Main camera
          </Button>
          {game.angle && <span className="hint">Second angle</span>}
        </div>
      </td>
      <td>
        <div className="row">
          <button type="button" aria-label={`Change ${name}`} onClick={onEdit}>
            Change
          </button>
          <Button aria-label={`Remove ${name}`} run={() => act('games.remove', { name })}>
            Remove
          </Button>
        </div>
      </td>
    </tr>
  );
}
