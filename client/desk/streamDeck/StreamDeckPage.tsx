import { useEffect, useState, type ReactNode } from 'react';
import type { CommandListing } from '../../../shared/protocol/define';
import { requestJson } from '../../common/commands';
import { token } from '../../common/socket';
import { CopyField } from '../forms/CopyField';
import { Field } from '../forms/fields';
import { attempt } from '../shell/act';
import './streamDeck.css';

/** A summary marks its code with backticks, as in the manual. */
const withCode = (text: string): ReactNode =>
  text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));

function Request({ name, summary, example }: CommandListing): ReactNode {
  return (
    <li aria-label={name}>
      <p>
        <code>{name}</code> <span className="hint">{withCode(summary)}</span>
      </p>
      <div className="row">
        <CopyField label="URL" text={`${location.origin}/api/commands/${name}`} />
        <CopyField label="Body" text={JSON.stringify(example)} />
      </div>
    </li>
  );
}

export function StreamDeckPage(): ReactNode {
  const [commands, setCommands] = useState<CommandListing[]>([]);
  const [wanted, setWanted] = useState('');
  const [showHeader, setShowHeader] = useState(false);
  useEffect(() => {
    void attempt(async () => setCommands(await requestJson<CommandListing[]>('/api/commands')));
  }, []);
  const found = commands.filter(({ name, summary }) =>
    `${name} ${summary}`.toLowerCase().includes(wanted.trim().toLowerCase()),
  );

  return (
    <div className="stack">
      <h3>Stream Deck and Companion</h3>
      <p className="hint">
        Everything the desk does is also an HTTP request. Add a Generic HTTP action in Companion, or a web request
        plug-in on a Stream Deck. Choose POST, paste the URL and the body, and change the body's values to suit.
      </p>
      {token && showHeader && <CopyField label="Header" text={`Authorization: Bearer ${token}`} />}
      {token && !showHeader && (
        <div className="row">
          Each request needs the token as a header.
          <button type="button" onClick={() => setShowHeader(true)}>
            Show the header
          </button>
        </div>
      )}
      <Field label="Find a command" type="search" maxLength={100} value={wanted} onText={setWanted} />
      {commands.length > 0 && found.length === 0 && (
        <p className="hint">No command matches. Try one word, such as camera.</p>
      )}
      <ul className="requests">
        {found.map((command) => (
          <Request key={command.name} {...command} />
        ))}
      </ul>
    </div>
  );
}
