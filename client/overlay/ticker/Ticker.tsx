import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { Entry } from '../parts/Car';
import type { GraphicProps } from '../graphicProps';
import { Fit } from '../parts/Fit';
import { TowerValue } from '../tower/TowerValue';
import './ticker.css';

const CARS_A_PAGE = 5;

/** It turns pages instead of crawling: a crawl smears in a compressed stream, and repaints without end. */
export function Ticker({ state, look, session, rows }: GraphicProps): ReactNode {
  const { t } = useWords();
  const carPages = Math.ceil(rows.length / CARS_A_PAGE);
  const page = state.turn % Math.max(1, carPages + (state.tickerText ? 1 : 0));
  return (
    <div className="panel">
      <b className="ticker-title">
        <Fit>{t(page < carPages ? `session.${session.kind}` : 'ticker.news')}</Fit>
      </b>
      <div key={page} className="ticker-page fresh">
        {page >= carPages && <span className="text">{state.tickerText}</span>}
        {rows.slice(page * CARS_A_PAGE, (page + 1) * CARS_A_PAGE).map((row) => (
          <div key={row.id} className="line">
            <Entry row={row} look={look} />
            <span className="value dim">
              <TowerValue row={row} mode="gap" racing={session.kind === 'race'} inClass={false} />
            </span>
          </div>
        ))}
      </div>
    </div>
  );
}
