import { memo, type ReactNode } from 'react';
import type { LapRecord, TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { useWords } from '../../common/useWords';
import { Time } from '../board/columns';

type Best = (number | null | undefined)[];

interface BodyProps {
  laps: LapRecord[];
  race: boolean;
  sectorCount: number;
  /** As JSON, so that hundreds of rows are drawn again only when a best time falls: the lap, then each sector. */
  bests: string;
}

const Body = memo(function Body({ laps, race, sectorCount, bests }: BodyProps): ReactNode {
  const { t } = useWords();
  const [own, ofClass] = JSON.parse(bests) as [Best, Best];
  const toneOf = (ms: number | null, at: number): string | null =>
    ms === ofClass[at] ? 'overall' : ms === own[at] ? 'personal' : null;
  return [...laps].reverse().map((lap) => (
    <tr key={`${lap.lap} ${lap.endedAtMs}`} title={lap.driver}>
      <th scope="row">{lap.lap}</th>
      {[lap.lapMs, ...Array.from({ length: sectorCount }, (_, at) => lap.sectorsMs[at] ?? null)].map((ms, at) => (
        <td key={at}>
          <Time ms={ms} tone={toneOf(ms, at)} />
        </td>
      ))}
      {race && <td>{lap.position}</td>}
      <td className="blue">
        {lap.pitted && `${t('status.pit')} `}
        {lap.control && (
          <span className="badge" data-control={lap.control} title={t(`control.${lap.control}`)}>
            {t(`badge.${lap.control}`)}
          </span>
        )}
      </td>
    </tr>
  ));
});

export function LapTable({ row, laps, race }: { row: TimingRow; laps: LapRecord[]; race: boolean }): ReactNode {
  const { t } = useWords();
  const ofClass = useChannelPart('session', ({ classes }) => classes.find(({ name }) => name === row.className));
  const sectorCount = useChannelPart('session', (session) => (session.sectorCount > 1 ? session.sectorCount : 0)) ?? 0;
  const bests = JSON.stringify([
    [row.bestLapMs, ...row.bestSectorsMs],
    [ofClass?.fastestLap?.lapMs, ...(ofClass?.bestSectorsMs ?? [])],
  ]);
  return (
    <table aria-label={t('driver.laps')}>
      <thead>
        <tr>
          <th>{t('timing.lap')}</th>
          <th>{t('column.time')}</th>
          {Array.from({ length: sectorCount }, (_, at) => (
            <th key={at}>{t('sector.short', { sector: at + 1 })}</th>
          ))}
          {race && <th>{t('column.position')}</th>}
          <td />
        </tr>
      </thead>
      <tbody>
        <Body laps={laps} race={race} sectorCount={sectorCount} bests={bests} />
      </tbody>
    </table>
  );
}
