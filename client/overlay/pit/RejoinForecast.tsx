import type { ReactNode } from 'react';
import type { Rejoin } from '../../../shared/protocol/forecasts';
import { useWords } from '../../common/useWords';
import { carOf, type GraphicProps } from '../graphicProps';
import { Entry } from '../parts/Car';

/** The place in its class at which a car will leave the pit lane, between the cars on either side. */
export function RejoinForecast({
  rejoin,
  rows,
  look,
}: Pick<GraphicProps, 'rows' | 'look'> & { rejoin: Rejoin }): ReactNode {
  const { t, delta } = useWords();
  const position = rejoin.classPosition;
  const sides = [
    { step: -1, other: rejoin.ahead },
    { step: 1, other: rejoin.behind },
  ];
  return (
    <div className="rejoin fresh">
      <div className="rejoin-place">
        <span className="label">{t('pit.rejoins')}</span>
        <b key={position} className="fresh">
          {t('place.short', { position })}
        </b>
      </div>
      <div className="rejoin-cars">
        {sides.map(({ step, other }) => {
          const row = carOf(rows, other?.id);
          if (!row || !other) return <div key={step} className="line" />;
          return (
            <div key={step} className="line">
              <Entry row={row} look={look} place={position + step} />
              <span className="value">{delta(step * other.gapMs, 1)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
