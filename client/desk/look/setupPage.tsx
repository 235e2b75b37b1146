import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { act } from '../shell/act';
import type { SetupPage } from '../slots';
import { Logos } from './Logos';
import { Preview } from './Preview';
import { Profiles } from './Profiles';
import { Style } from './Style';
import '../graphics/graphics.css';

function CustomCss({ css }: { css: string }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const apply = async (): Promise<void> => {
    if (draft !== undefined && (await act('look.set', { css: draft }))) setDraft(undefined);
  };
  return (
    <label className="field">
      Custom CSS, applied when you leave the box or press Ctrl+Enter
      <textarea
        className="look-css"
        rows={5}
        spellCheck={false}
        placeholder=".stage { --panel: #1b1035 }"
        value={draft ?? css}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={() => void apply()}
        onKeyDown={(event) => event.key === 'Enter' && event.ctrlKey && void apply()}
      />
    </label>
  );
}

function LookPage(): ReactNode {
  const look = useChannel('look');
  if (!look) return null;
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

export const setupPage: SetupPage = { title: 'Look', Page: LookPage };
