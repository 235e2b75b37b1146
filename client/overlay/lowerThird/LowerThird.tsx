import type { ReactNode } from 'react';
import type { GraphicProps } from '../graphicProps';
import './lowerThird.css';

/** About what fits on each line at full size. Longer text is set smaller before it is cut. */
const FITS = { title: 38, subtitle: 60 };

export function LowerThird({ state }: GraphicProps): ReactNode {
  const { title, subtitle } = state.lowerThird;
  return (
    <div
      key={`${title}\n${subtitle}`}
      className="panel fresh"
      data-long={title.length > FITS.title || subtitle.length > FITS.subtitle || undefined}
    >
      <h1 className="text">{title}</h1>
      {subtitle && <p className="text dim">{subtitle}</p>}
    </div>
  );
}
