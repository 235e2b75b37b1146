import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Waiting } from '../forms/fields';
import { useDraft } from '../forms/useDraft';
import { Logos } from './Logos';
import { Preview } from './Preview';
import { Profiles } from './Profiles';
import { Style } from './Style';

function CustomCss({ css }: { css: string }): ReactNode {
  const draft = useDraft(
    css,
    (text) => runCommand('look.set', { css: text }),
    ({ key, ctrlKey }) => key === 'Enter' && ctrlKey,
  );
  return (
    <label className="field">
      Custom CSS, applied when you leave the box or press Ctrl+Enter
      <textarea className="look-css" rows={5} spellCheck={false} placeholder=".stage { --panel: #1b1035 }" {...draft} />
    </label>
  );
}

export function LookPage(): ReactNode {
  const look = useChannel('look');
  if (!look) return <Waiting />;
  return (
    <div className="setup-columns look-page">
      <div className="stack">
        <p className="hint">Every change is saved, and goes on air at once.</p>
        <Style look={look} />
        <h3>Logos</h3>
        <Logos look={look} />
        <h3>Profiles</h3>
        <Profiles />
      </div>
      <div className="stack">
        <Preview />
        <CustomCss css={look.css} />
      </div>
    </div>
  );
}
