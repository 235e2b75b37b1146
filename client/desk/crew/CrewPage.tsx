import { QRCodeSVG } from 'qrcode.react';
import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { token } from '../../common/socket';
import { CopyField } from '../forms/CopyField';

function Link({ label, address }: { label: string; address: string }): ReactNode {
  return (
    <div className="stack">
      <CopyField label={label} text={address} />
      <QRCodeSVG value={address} size={200} marginSize={4} title={`${label}, as a QR code`} />
    </div>
  );
}

function Links({ addresses, secret }: { addresses: string[]; secret: string }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const [revealed, setRevealed] = useState(false);
  const address = chosen ?? addresses[0] ?? location.origin;
  return (
    <>
      {addresses.length === 0 && (
        <p className="hint">Gantry listens on this PC only. Start it with --host 0.0.0.0 to let others in.</p>
      )}
      {addresses.length > 1 && (
        <label className="row">
          This PC's address on the crew's network
          <select value={address} onChange={({ target }) => setChosen(target.value)}>
            {addresses.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        </label>
      )}
      <p className="hint">
        Anyone can read the timing page and the overlay. Whoever has the desk's link controls the broadcast, so keep it
        off the stream.
      </p>
      <div className="row crew-links">
        <Link label="The timing page" address={`${address}/timing`} />
        {revealed ? (
          <Link label="The desk" address={`${address}/#token=${encodeURIComponent(secret)}`} />
        ) : (
          <button type="button" className="primary" onClick={() => setRevealed(true)}>
            Show the desk's link
          </button>
        )}
      </div>
    </>
  );
}

export function CrewPage(): ReactNode {
  const crew = useChannel('crew');
  return (
    <div className="stack">
      <h3>A crew on other machines</h3>
      {crew && token && crew.guarded ? (
        <Links addresses={crew.addresses} secret={token} />
      ) : (
        <p className="hint">
          Only this PC can reach Gantry. To open the desk or the timing page on a phone or another PC, start Gantry with{' '}
          <code>--host 0.0.0.0</code>. It then makes a token that every change needs, and shows the links here.
        </p>
      )}
    </div>
  );
}
