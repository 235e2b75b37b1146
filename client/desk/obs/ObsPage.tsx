import { useState, type ReactNode } from 'react';
import { CATALOGUE, GRAPHICS } from '../../../shared/graphics/catalogue';
import type { ObsState } from '../../../shared/protocol/obs';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { AddressFields, typedAddress } from '../forms/AddressFields';
import { Button, Form, Waiting } from '../forms/fields';
import { act, showMessage } from '../shell/act';
import './obs.css';

const STATUS = { off: 'Not in use.', connecting: 'Connecting to OBS.', connected: 'Connected to OBS.', down: '' };

/** OBS reads the source's name and size from the link, and does not take `+` for a space. */
function DragLink({ path, title, sourceName }: { path: string; title: string; sourceName: string }): ReactNode {
  const address = `${path}?layer-name=${encodeURIComponent(sourceName)}&layer-width=1920&layer-height=1080`;
  return (
    <a className="obs-link" href={address} target="_blank" rel="noreferrer">
      {title}
    </a>
  );
}

function DragLinks(): ReactNode {
  return (
    <>
      <div className="row">
        <DragLink path="/overlay" title="The whole overlay" sourceName="Gantry overlay" />
        <span className="hint">Or one graphic alone:</span>
      </div>
      <div className="row">
        {GRAPHICS.map((name) => (
          <DragLink key={name} path={`/overlay/${name}`} title={CATALOGUE[name].title} sourceName={`Gantry ${name}`} />
        ))}
      </div>
    </>
  );
}

function Connection(obs: ObsState): ReactNode {
  const [address, setAddress] = useState(typedAddress(obs));
  const connect = (): Promise<void> =>
    runCommand('obs.configure', { ...address, port: Number(address.port), enabled: true });
  return (
    <Form className="row ends" submit={connect}>
      <AddressFields
        value={address}
        onChange={setAddress}
        passwordLabel="OBS password"
        passwordLength={500}
        hasPassword={obs.hasPassword}
      >
        <button className={obs.status === 'connected' ? undefined : 'primary'}>Connect</button>
      </AddressFields>
      {obs.enabled && <Button run={() => act('obs.configure', { enabled: false })}>Disconnect</Button>}
    </Form>
  );
}

async function addOverlay(): Promise<void> {
  const { scene, width, height } = await runCommand('obs.addOverlay', {});
  showMessage(`The overlay is in the scene "${scene}", at ${width} × ${height}.`);
}

export function ObsPage(): ReactNode {
  const obs = useChannel('obs');
  if (!obs) return <Waiting />;
  return (
    <div className="stack">
      <p className={`link-light ${obs.status}`} role="status">
        {obs.reason ?? STATUS[obs.status]}
      </p>
      <h3>Connect OBS</h3>
      <p className="hint">
        Optional: it adds scene switching, OBS's picture on the desk and instant replay. In OBS 28 or later, open Tools
        &gt; WebSocket Server Settings, enable the server, and copy the password from Show Connect Info.
      </p>
      <Connection {...obs} />
      <div className="row">
        <Button className="primary" disabled={obs.status !== 'connected'} run={addOverlay}>
          Add the overlay to OBS
        </Button>
        <span className="hint">It goes on top of the scene that is on air, at the size of your canvas.</span>
      </div>
      <h3>Or drag a link onto OBS's preview</h3>
      <DragLinks />
      <h3>If OBS starts before Gantry</h3>
      <p className="hint">
        With OBS connected, Gantry reloads the overlay for you. Without, save{' '}
        <a href="/api/obs/loader.html">this loader page</a> and choose it as the browser source's local file: it waits
        for Gantry and then shows the overlay.
      </p>
    </div>
  );
}
