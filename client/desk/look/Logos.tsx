import type { ReactNode } from 'react';
import { logoAddress, MAX_LOGO_BYTES } from '../../../shared/graphics/look';
import type { Look } from '../../../shared/protocol/look';
import { request } from '../../common/commands';
import { FileButton } from '../../common/files';
import { Button } from '../forms/fields';
import { act, attempt } from '../shell/act';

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

export function Logos({ look }: { look: Look }): ReactNode {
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
