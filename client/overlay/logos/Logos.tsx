import type { ReactNode } from 'react';
import { logoAddress } from '../../../shared/graphics/look';
import type { GraphicProps } from '../graphicProps';
import './logos.css';

/** Sample data marks the place of a logo that has not been uploaded yet. */
const Placeholder = ({ words }: { words: string }): ReactNode => <div className="panel stand-in label">{words}</div>;

export function LeagueLogo({ look, sample }: GraphicProps): ReactNode {
  if (!look.logo) return sample && <Placeholder words="League logo" />;
  return <img key={look.logo} className="fresh" src={logoAddress(look.logo)} alt="League logo" />;
}

export function Sponsors({ look, state, sample }: GraphicProps): ReactNode {
  if (look.sponsors.length === 0) return sample && <Placeholder words="Sponsors" />;
  const turn = state.sponsorTurn % look.sponsors.length;
  // All are in the page, so that each has loaded before its turn.
  return look.sponsors.map((file, index) => (
    <img key={index} src={logoAddress(file)} alt="Sponsor" style={{ opacity: index === turn ? 1 : 0 }} />
  ));
}
