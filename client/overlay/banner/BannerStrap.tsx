import type { ReactNode } from 'react';
import { bannerDetail, bannerTitle } from '../../../shared/language/describeBanner';
import { useWords } from '../../common/useWords';
import { carOf, type GraphicProps } from '../graphicProps';
import { NameAndFlag, TeamBar } from '../parts/Car';
import { Fit } from '../parts/Fit';
import './banner.css';

/** The most letters that fit in large type, even as capitals. */
const TWO_LINES = 64;

/** In capitals, `5s` would be read as 55. */
const withSmallSeconds = (title: string): ReactNode[] =>
  title.split(/(?<=\d ?)(s)\b/i).map((part, index) =>
    index % 2 ? (
      <i key={index} className="unit">
        {part.toLowerCase()}
      </i>
    ) : (
      part
    ),
  );

export function BannerStrap({ state: { banner }, look, rows }: GraphicProps): ReactNode {
  const words = useWords();
  if (!banner) return null;
  const row = carOf(rows, banner.car);
  const says = bannerDetail(banner, words);
  const detail = banner.kind === 'finalLap' ? words.t('banner.leads') : says || row?.team;
  const title = bannerTitle(banner, words);
  return (
    <div key={banner.id} className="panel fresh" data-kind={banner.kind} data-control={banner.state}>
      {banner.kind === 'winner' && <i className="chequer" />}
      {banner.title || banner.kind === 'message' ? (
        <h1 className="two-lines">
          <span>{withSmallSeconds(title)}</span>
        </h1>
      ) : (
        <h1>
          <Fit>{title}</Fit>
        </h1>
      )}
      {(banner.kind === 'control' || banner.kind === 'message') && says && (
        <p className="banner-words" data-long={says.length > TWO_LINES || undefined}>
          {banner.kind === 'control' ? <Fit>{says}</Fit> : says}
        </p>
      )}
      {row && (
        <>
          <TeamBar car={row} />
          <div className="banner-who">
            <p>
              <NameAndFlag row={row} look={look} />
            </p>
            {detail && <Fit className="text dim">{detail}</Fit>}
          </div>
        </>
      )}
    </div>
  );
}
