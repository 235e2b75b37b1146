import type { ReactNode } from 'react';
import { CATALOGUE, GRAPHICS } from '../../../shared/graphics/catalogue';
import './obs.css';

/** OBS reads the source's name and size from the link, and does not take `+` for a space. */
function DragLink({ path, title, sourceName }: { path: string; title: string; sourceName: string }): ReactNode {
  const address = `${path}?layer-name=${encodeURIComponent(sourceName)}&layer-width=1920&layer-height=1080`;
  return (
    <a className="obs-link" href={address} target="_blank" rel="noreferrer">
      {title}
    </a>
  );
}

export function DragLinks(): ReactNode {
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
