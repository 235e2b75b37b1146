import { useState, type ReactNode } from 'react';
import type { ChannelValue } from '../../../shared/protocol';
import { useChannel, useChannelPart } from '../../common/channels';
import { STATUS_WORDS } from '../../common/words';
import { AddressFields, typedAddress } from '../forms/AddressFields';
import { ConfirmButton } from '../forms/ConfirmButton';
import { Form, Waiting } from '../forms/fields';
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
        Start LFS, press T and type <code>/insim {port}</code>. Then press Connect. <b>Ready for air</b> can make the
        typing automatic.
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
  const inGame = useChannelPart(
    'link',
    ({ status, source }) => status === 'connected' && (source === 'lfs' || source === 'relay'),
  );
  if (!chosen) return <Waiting />;
  // One stray click would put invented drivers on air.
  const question = inGame ? 'Leave the game for the demo?' : null;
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
        <ConfirmButton question={question} onConfirm={() => act('source.set', { source: { kind: 'demo' } })}>
          {playing === 'sprint' ? 'Start the demo again' : 'Use the demo race'}
        </ConfirmButton>
        <ConfirmButton
          question={question}
          onConfirm={() => act('source.set', { source: { kind: 'demo', race: 'leagueNight' } })}
        >
          {playing === 'leagueNight' ? 'Start the league night again' : 'Rehearse a league night'}
        </ConfirmButton>
      </div>
    </div>
  );
}
