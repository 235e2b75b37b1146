import { useState, type ReactNode } from 'react';
import type { ChannelValue } from '../../../shared/protocol';
import { useChannel } from '../../common/channels';
import { STATUS_WORDS } from '../../common/words';
import { AddressFields, typedAddress } from '../forms/AddressFields';
import { Button, Form, Waiting } from '../forms/fields';
import { act } from '../shell/act';

type Chosen = ChannelValue<'source'>;

function Status({ source, gameVersion }: Chosen): ReactNode {
  const link = useChannel('link');
  const names = {
    demo: 'the demo race',
    lfs: `LFS ${gameVersion ?? ''}`.trim(),
    relay: 'an InSim Relay',
    recording: 'a recording',
  };

  return (
    link && (
      <p className={`link-light ${link.status}`} role="status">
        {STATUS_WORDS[link.status]} to {names[source.kind]}. {link.reason}
      </p>
    )
  );
}

function GameForm({ lastGame, hasPassword }: Chosen): ReactNode {
  const [address, setAddress] = useState(typedAddress(lastGame));
  const { host, port, password } = address;
  return (
    <Form
      className="stack"
      submit={() => act('source.set', { source: { kind: 'lfs', host, port: Number(port) }, password })}
    >
      <h3>Live for Speed</h3>
      <p className="hint">
        Start LFS, press T and type <code>/insim {port}</code>. To skip this step in future, put that line in{' '}
        <code>data/script/autoexec.lfs</code> in the game's folder.
      </p>
      <div className="row ends">
        <AddressFields value={address} onChange={setAddress} passwordLabel="Admin password" hasPassword={hasPassword}>
          <button className="primary">Connect</button>
        </AddressFields>
      </div>
      <p className="hint">
        The host is 127.0.0.1 when LFS runs on the same PC as Gantry. The password is that of your own game, not the
        server's.
      </p>
    </Form>
  );
}

export function SourcePage(): ReactNode {
  const chosen = useChannel('source');
  if (!chosen) return <Waiting />;
  const playing = chosen.source.kind === 'demo' ? (chosen.source.race ?? 'sprint') : null;
  return (
    <div className="stack">
      <Status {...chosen} />
      <GameForm {...chosen} />
      <h3>Demo race</h3>
      <p className="hint">
        A simulated race to practise on. Every page is marked DEMO while it runs. The league night adds a formation lap,
        a safety car, a red flag and penalties by chat.
      </p>
      <div className="row">
        <Button run={() => act('source.set', { source: { kind: 'demo' } })}>
          {playing === 'sprint' ? 'Start the demo again' : 'Use the demo race'}
        </Button>
        <Button run={() => act('source.set', { source: { kind: 'demo', race: 'leagueNight' } })}>
          {playing === 'leagueNight' ? 'Start the league night again' : 'Rehearse a league night'}
        </Button>
      </div>
    </div>
  );
}
