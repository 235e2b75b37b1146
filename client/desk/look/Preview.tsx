import { useState, type ReactNode, type Ref } from 'react';
import { CATALOGUE, PLACED, type Graphic } from '../../../shared/graphics/catalogue';
import { showTogether } from '../../../shared/graphics/layout';
import { Options } from '../../common/Options';
import './look.css';

/** Each of these would hide another graphic, so it has a view of its own. */
const SHOWN_APART = PLACED.filter((name) => name === 'chase' || CATALOGUE[name].kind === 'fullScreen');
const BACKDROPS = { track: 'Track backdrop', light: 'Light backdrop', dark: 'Dark backdrop' };

interface Props {
  frame?: Ref<HTMLIFrameElement>;
  /** Drawn over the picture. */
  children?: (showing: Graphic[]) => ReactNode;
}

/** The real overlay, on sample data. */
export function Preview({ frame, children }: Props): ReactNode {
  const [apart, setApart] = useState<Graphic>();
  const [backdrop, setBackdrop] = useState('track');
  const showing = PLACED.filter((name) =>
    SHOWN_APART.includes(name) ? name === apart : !apart || showTogether(name, apart),
  );

  return (
    <div className="stack">
      <div className="look-preview" data-backdrop={backdrop}>
        <iframe
          ref={frame}
          title="The overlay, with sample data"
          tabIndex={-1}
          src={`/overlay?sample&show=${showing.join()}`}
        />
        {children?.(showing)}
      </div>
      <div className="row">
        {[undefined, ...SHOWN_APART].map((name) => (
          <button key={name ?? ''} type="button" aria-pressed={name === apart} onClick={() => setApart(name)}>
            {name ? CATALOGUE[name].title : 'Live graphics'}
          </button>
        ))}
        <select aria-label="Backdrop" value={backdrop} onChange={(event) => setBackdrop(event.target.value)}>
          <Options titles={BACKDROPS} />
        </select>
      </div>
    </div>
  );
}
