import { useState, type ReactNode } from 'react';
import { DemoMark } from '../../common/DemoMark';
import { token, useIsCrew } from '../../common/socket';
import { Field, Form } from '../forms/fields';

/** Takes the token alone, or the whole link that holds it. */
function signIn(text: string): void {
  const given = new URLSearchParams(text.split('#')[1]).get('token') ?? text;
  location.hash = new URLSearchParams({ token: given }).toString();
  location.reload();
}

/** Shows its children only to the crew, and asks everyone else for the token. */
export function TokenGate({ children }: { children: ReactNode }): ReactNode {
  const crew = useIsCrew();
  const [text, setText] = useState('');
  if (crew) return children;
  return (
    <Form className="token-gate stack" submit={() => signIn(text.trim())}>
      <h1>
        This desk needs the control token <DemoMark />
      </h1>
      {token && <p className="problem">The token that this browser has is not the right one.</p>}
      <p className="hint">
        On the desk of Gantry's own PC, Set-up &gt; Crew has a link. Paste that link, or just the token.
      </p>
      <div className="row ends">
        <Field label="Control token" required autoFocus type="password" size={36} value={text} onText={setText} />
        <button className="primary">Open the desk</button>
      </div>
      <p className="hint">
        Only watching? <a href="/timing">Live timing</a> needs no token.
      </p>
    </Form>
  );
}
