import type { ReactNode } from 'react';
import type { LinkedGame } from '../../../shared/protocol/games';
import { act } from '../shell/act';
import { STATUS_WORDS } from '../source/words';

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
          <button type="button" aria-pressed={timing} onClick={() => void act('games.timing', { name })}>
            Timing
          </button>
          <button type="button" aria-pressed={mainCamera} onClick={() => void act('games.mainCamera', { name })}>
            Main camera
          </button>
          {game.angle && <span className="hint">Second angle</span>}
        </div>
      </td>
      <td>
        <div className="row">
          <button type="button" aria-label={`Change ${name}`} onClick={onEdit}>
            Change
          </button>
          <button type="button" aria-label={`Remove ${name}`} onClick={() => void act('games.remove', { name })}>
            Remove
          </button>
        </div>
      </td>
    </tr>
  );
}
