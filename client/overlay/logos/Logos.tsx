import type { ReactNode } from 'react';
import { logoAddress } from '../../../shared/graphics/look';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import { Fit } from '../parts/Fit';
import './logos.css';

/** Sample data marks the place of a logo that has not been uploaded yet. */
const Placeholder = ({ words }: { words: string }): ReactNode => (
  <div className="panel stand-in label">
    <Fit>{words}</Fit>
  </div>
);

export function LeagueLogo({ look, sample }: GraphicProps): ReactNode {
  const { t } = useWords();
  if (!look.logo) return sample && <Placeholder words={t('logo.league')} />;
  return <img key={look.logo} className="fresh" src={logoAddress(look.logo)} alt={t('logo.league')} />;
}

export function Sponsors({ look, state, sample }: GraphicProps): ReactNode {
  const { t } = useWords();
  if (look.sponsors.length === 0) return sample && <Placeholder words={t('logo.sponsors')} />;
  const turn = state.sponsorTurn % look.sponsors.length;
  // All are in the page, so that each has loaded before its turn.
  return look.sponsors.map((file, index) => (
    <img key={index} src={logoAddress(file)} alt={t('logo.sponsors')} style={{ opacity: index === turn ? 1 : 0 }} />
  ));
}
