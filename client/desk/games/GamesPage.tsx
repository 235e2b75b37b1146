import { useState, type ReactNode } from 'react';
import type { LinkedGame } from '../../../shared/protocol/games';
import { useChannel } from '../../common/channels';
import { STATUS_WORDS } from '../../common/words';
import { Button, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';
import { LinkForm } from './LinkForm';
import './games.css';

const PLAIN = { transport: 'tcp', udpPositions: false, outSim: false } as const;

function LinkRow({ game, onEdit }: { game: LinkedGame; onEdit: () => void }): ReactNode {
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

export function GamesPage(): ReactNode {
  const games = useChannel('games');
  const chosen = useChannel('source');
  const [editing, setEditing] = useState<string>();
  if (!games || !chosen) return <Waiting />;
  const edited = games.find(({ name }) => name === editing);
  const { source, lastGame, hasPassword } = chosen;
  // The game on air comes first, so that it is still linked when the timing moves to another.
  const unnamed = source.kind === 'lfs' && !games.some(({ timing }) => timing);
  const fresh = unnamed
    ? { name: 'Main game', ...lastGame, hasPassword }
    : { name: '', host: '', port: lastGame.port, hasPassword: false };
  const apart = games.find(({ mainCamera, timing }) => mainCamera && !timing);
  return (
    <div className="stack">
      <h3>Several games at once</h3>
      <p className="hint">
        With one game you need nothing here, unless you want UDP or the g-force trace. With several on the same server,
        one gives the timing (the dedicated host can) and one has the main camera. Each of the others is a second angle,
        which you cut from the desk's Angles tab.
      </p>
      {games.length > 0 && (
        <Table className="links" headings={['Game', 'Link', 'Job', null]}>
          {games.map((game) => (
            <LinkRow key={game.name} game={game} onEdit={() => setEditing(game.name)} />
          ))}
        </Table>
      )}
      {apart && source.kind === 'lfs' && (
        <div className="row">
          <Button run={() => act('games.mainCamera', { name: null })}>
            Give the main camera back to the game that gives the timing
          </Button>
        </div>
      )}
      {edited ? (
        <LinkForm key={edited.name} start={edited} was={edited.name} onDone={() => setEditing(undefined)} />
      ) : (
        <LinkForm key={games.length} start={{ ...PLAIN, ...fresh }} onDone={() => setEditing(undefined)} />
      )}
    </div>
  );
}
