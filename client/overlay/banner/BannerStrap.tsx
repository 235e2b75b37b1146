import type { ReactNode } from 'react';
import { BANNER_TITLES } from '../../../shared/graphics/catalogue';
import { carOf, type GraphicProps } from '../graphicProps';
import { NameAndFlag, TeamBar } from '../parts/Car';
import './banner.css';

export function BannerStrap({ state: { banner }, look, rows }: GraphicProps): ReactNode {
  if (!banner) return null;
  const row = carOf(rows, banner.car);
  const detail = banner.kind === 'finalLap' ? 'Leads the race' : banner.detail || row?.team;
  return (
    <div key={banner.id} className="panel fresh" data-kind={banner.kind}>
      {banner.kind === 'winner' && <i className="chequer" />}
      <h1>{BANNER_TITLES[banner.kind]}</h1>
      {row && (
        <>
          <TeamBar colour={row.colour} />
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
