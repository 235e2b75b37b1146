import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { Button, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';
import { LinkForm } from './LinkForm';
import { LinkRow } from './LinkRow';
import './games.css';

const PLAIN = { transport: 'tcp', udpPositions: false, outSim: false } as const;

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
