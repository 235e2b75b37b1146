import type { ReactNode } from 'react';
import { CONTROL_NAMES } from '../../../shared/game/terms';
import { BANNER_TITLES } from '../../../shared/graphics/catalogue';
import { carOf, type GraphicProps } from '../graphicProps';
import { NameAndFlag, TeamBar } from '../parts/Car';
import './banner.css';

/** The most letters that fit in large type, even as capitals. */
const TWO_LINES = 64;

/** In capitals, `5s` would be read as 55. */
const withSmallSeconds = (title: string): ReactNode[] =>
  title.split(/(?<=\d ?)(s)\b/i).map((part, index) =>
    index % 2 ? (
      <i key={index} className="unit">
        s
      </i>
    ) : (
      part
    ),
  );

export function BannerStrap({ state: { banner }, look, rows }: GraphicProps): ReactNode {
  if (!banner) return null;
  const row = carOf(rows, banner.car);
  const detail = banner.kind === 'finalLap' ? 'Leads the race' : banner.detail || row?.team;
  const title = banner.title ?? (banner.state ? CONTROL_NAMES[banner.state] : BANNER_TITLES[banner.kind]);
  return (
    <div key={banner.id} className="panel fresh" data-kind={banner.kind} data-control={banner.state}>
      {banner.kind === 'winner' && <i className="chequer" />}
      <h1 className={banner.title || banner.kind === 'message' ? 'two-lines' : undefined}>
        <span>{withSmallSeconds(title)}</span>
      </h1>
      {(banner.kind === 'control' || banner.kind === 'message') && banner.detail && (
        <p className="banner-words" data-long={banner.detail.length > TWO_LINES || undefined}>
          {banner.detail}
        </p>
      )}
      {row && (
        <>
          <TeamBar car={row} />
          <div className="banner-who">
            <p>
              <NameAndFlag row={row} look={look} />
            </p>
            {detail && <div className="text dim">{detail}</div>}
          </div>
        </>
      )}
    </div>
  );
}
