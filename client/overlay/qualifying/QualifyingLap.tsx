import type { ReactNode } from 'react';
import type { TimingRow } from '../../../shared/protocol/race';
import { useWords } from '../../common/useWords';
import { Entry, Name, CountryFlag } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { useGameClock } from '../parts/useGameClock';
import { carOf, type GraphicProps } from '../graphicProps';
import './qualifying.css';

/** Until its first split, a row still carries the whole of the lap before. */
const sectorsUnderWay = ({ sectors }: TimingRow, count: number): TimingRow['sectors'] =>
  sectors[count - 1] ? [] : sectors;

export function QualifyingLap({ state, look, session, rows }: GraphicProps): ReactNode {
  const { t, time, delta } = useWords();
  const row = carOf(rows, state.subject);
  const { target, done } = state.qualifying;
  const timed = row?.lapState === 'flying' || (row?.lapState === null && row.status === 'running');
  const startedMs = timed ? row.lapStartedAtMs : null;
  const nowMs = useGameClock(session, startedMs !== null && !done);
  if (!row) return null;

  const count = Math.max(1, session.sectorCount);
  const sectors = done?.sectors ?? (timed ? sectorsUnderWay(row, count) : []);
  const deltaMs = done ? target && done.lapMs - target.lapMs : row.deltaMs;
  const holder = carOf(rows, target?.id);
  const idle = row.lapState === 'out' || row.lapState === 'in' ? t(`lap.${row.lapState}`) : '';

  return (
    <div className="panel">
      <div className="line">
        <Entry row={row} look={look} place={row.classPosition} />
        <CountryFlag row={row} look={look} />
      </div>
      <div className="qualifying-time">
        <b>
          {done ? (
            time(done.lapMs)
          ) : startedMs === null ? (
            <Fit className="qualifying-idle">{idle}</Fit>
          ) : (
            time(nowMs - startedMs, 1)
          )}
        </b>
        {deltaMs !== null && (
          <b className={deltaMs < 0 ? 'delta personal' : 'delta slower'}>{delta(deltaMs, done ? 3 : 2)}</b>
        )}
        {target && (
          <span className="qualifying-target dim">
            {holder && <Name row={holder} look={look} />}
            <span>{time(target.lapMs)}</span>
          </span>
        )}
      </div>
      <div className="sectors">
        {Array.from({ length: count }, (_, index) => (
          <span key={index} data-rank={sectors[index]?.rank}>
            {sectors[index] ? time(sectors[index].ms) : <Fit>{t('sector.short', { sector: index + 1 })}</Fit>}
          </span>
        ))}
      </div>
    </div>
  );
}
