import { useState, type ReactNode } from 'react';
import type { ObsState } from '../../../shared/protocol/obs';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { act, attempt, say } from '../shell/act';
import type { SetupPage } from '../slots';
import { DragLinks } from './DragLinks';

const STATUS = { off: 'Not in use.', connecting: 'Connecting to OBS.', connected: 'Connected to OBS.', down: '' };

function Connection(obs: ObsState): ReactNode {
  const [host, setHost] = useState(obs.host);
  const [port, setPort] = useState(String(obs.port));
  /** Undefined keeps the stored one, which the relay never sends out. */
  const [password, setPassword] = useState<string>();
  return (
    <form
      className="row ends"
      onSubmit={(event) => {
        event.preventDefault();
        void act('obs.configure', { enabled: true, host, port: Number(port), password });
      }}
    >
      <label className="field">
        OBS host
        <input
          required
          maxLength={253}
          spellCheck={false}
          value={host}
          onChange={({ target }) => setHost(target.value)}
        />
      </label>
      <label className="field">
        OBS port
        <input
          required
          type="number"
          min={1}
          max={65535}
          value={port}
          onChange={({ target }) => setPort(target.value)}
        />
      </label>
      <label className="field">
        OBS password
        <input
          type="password"
          autoComplete="off"
          maxLength={500}
          placeholder={obs.hasPassword ? 'The stored one' : 'None'}
          value={password ?? ''}
          onChange={({ target }) => setPassword(target.value)}
        />
      </label>
      <button className={obs.status === 'connected' ? undefined : 'primary'}>Connect</button>
      {obs.enabled && (
        <button type="button" onClick={() => void act('obs.configure', { enabled: false })}>
          Disconnect
        </button>
      )}
    </form>
  );
}

async function addOverlay(): Promise<void> {
  const { scene, width, height } = await runCommand('obs.addOverlay', {});
  say(`The overlay is in the scene "${scene}", at ${width} × ${height}.`);
}

function ObsPage(): ReactNode {
  const obs = useChannel('obs');
  if (!obs) return <p className="hint">Waiting for Gantry.</p>;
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
        <button
          type="button"
          className="primary"
          disabled={obs.status !== 'connected'}
          onClick={() => void attempt(addOverlay)}
        >
          Add the overlay to OBS
        </button>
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

export const setupPage: SetupPage = { title: 'OBS', Page: ObsPage };
