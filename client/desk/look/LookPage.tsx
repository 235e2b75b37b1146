import type { ReactNode } from 'react';
import { logoAddress, MAX_LOGO_BYTES } from '../../../shared/graphics/look';
import type { Look } from '../../../shared/protocol/look';
import { useChannel } from '../../common/channels';
import { request, runCommand } from '../../common/commands';
import { FileButton } from '../../common/files';
import { Button, Waiting } from '../forms/fields';
import { useDraft } from '../forms/useDraft';
import { act, attempt } from '../shell/act';
import { Preview } from './Preview';
import { Profiles } from './Profiles';
import { Style } from './Style';

const PICTURES = '.png,.jpg,.jpeg,.webp,.svg';

function Logo({ file, kind, index }: { file: string; kind: 'league' | 'sponsor'; index: number }): ReactNode {
  const label = kind === 'league' ? "Remove the league's logo" : `Remove sponsor ${index + 1}`;
  return (
    <span className="look-logo">
      <img src={logoAddress(file)} alt="" />
      <Button title={label} aria-label={label} run={() => act('look.removeLogo', { kind, index })}>
        ×
      </Button>
    </span>
  );
}

function Logos({ look }: { look: Look }): ReactNode {
  return (
    <>
      <div className="row">
        <FileButton
          accept={PICTURES}
          onFiles={(body) => void attempt(() => request('/api/look/logo', { method: 'PUT', body }))}
        >
          Choose the league's logo…
        </FileButton>
        {look.logo && <Logo file={look.logo} kind="league" index={0} />}
      </div>
      <div className="row">
        <FileButton
          accept={PICTURES}
          onFiles={(body) => void attempt(() => request('/api/look/sponsors', { method: 'POST', body }))}
        >
          Add a sponsor…
        </FileButton>
        {look.sponsors.map((file, index) => (
          <Logo key={index} file={file} kind="sponsor" index={index} />
        ))}
      </div>
      <p className="hint">PNG, JPEG, WebP or SVG, up to {MAX_LOGO_BYTES / 1_000_000} MB. Sponsors take turns.</p>
    </>
  );
}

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
