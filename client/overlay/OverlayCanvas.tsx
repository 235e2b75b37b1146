import { useEffect, useSyncExternalStore, type CSSProperties, type ReactNode } from 'react';
import { GRAPHICS, type Graphic } from '../../shared/graphics/catalogue';
import { BOXES, CANVAS, placeOf } from '../../shared/graphics/layout';
import { highlightOf } from '../../shared/graphics/look';
import { useWords } from '../common/useWords';
import { COMPONENTS } from './components';
import type { GraphicProps } from './graphicProps';
import { usePreloading } from './images/loader';
import { Reveal } from './parts/Reveal';
import { textColourOn } from './parts/textColour';
import { skipMissedAnimations } from './wake';

function watchSize(changed: () => void): () => void {
  addEventListener('resize', changed);
  return () => removeEventListener('resize', changed);
}

const fit = (): number => Math.min(innerWidth / CANVAS.width, innerHeight / CANVAS.height);

const WITH_IMAGES: Graphic[] = ['driver', 'grid', 'podium'];

interface Props {
  data: GraphicProps;
  showing: readonly Graphic[];
  mark: ReactNode;
}

/** The 1920×1080 canvas, scaled to the browser source, with each graphic in its place. */
export function OverlayCanvas({ data, showing, mark }: Props): ReactNode {
  const { look, rows, images } = data;
  const files = rows.flatMap((row) => [images.photo(row) ?? [], images.logo(row) ?? []].flat());
  const loading = usePreloading(files);
  const scale = useSyncExternalStore(watchSize, fit);
  useEffect(skipMissedAnimations);
  const { t } = useWords();
  useEffect(() => void (document.title = t('overlay.title')), [t]);

  const style = {
    '--fit': scale,
    '--accent': look.accent,
    '--on-accent': textColourOn(look.accent),
    '--highlight': highlightOf(look),
    '--on-highlight': textColourOn(highlightOf(look)),
  } as CSSProperties;

  return (
    <main className="stage" data-theme={look.theme} data-capitals={look.capitals || undefined} style={style}>
      {look.css && <style>{look.css}</style>}
      {GRAPHICS.map((name) => {
        const Component = COMPONENTS[name];
        const { x, y, scale: own } = placeOf(name, look);
        const { width, height } = BOXES[name];
        return (
          <Reveal
            key={name}
            name={name}
            waiting={loading && WITH_IMAGES.includes(name)}
            style={{ left: x, top: y, width, height, transform: `scale(${own})` }}
          >
            {showing.includes(name) ? <Component {...data} /> : null}
          </Reveal>
        );
      })}
      {mark}
    </main>
  );
}
