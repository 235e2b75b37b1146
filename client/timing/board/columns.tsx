import type { ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import type { Words } from '../../../shared/language/words';
import type { TimingRow } from '../../../shared/protocol/race';
import { classColour } from '../../common/classColour';
import { Flag } from '../../common/Flag';
import { useWords } from '../../common/useWords';
import { tyreName } from '../../common/words';
import { Status } from './Status';

export interface Column {
  /** Its CSS class, which sets its width and on how narrow a screen it still shows. */
  name: string;
  title: string;
  cell: (row: TimingRow) => ReactNode;
}

export interface Layout {
  race: boolean;
  inClass: boolean;
  classes: { name: string }[];
  sectorCount: number;
  /** Columns that no car has anything for are left out. */
  teams: boolean;
  fuel: boolean;
}

export function Time({ ms, tone }: { ms: number | null | undefined; tone?: string | null }): ReactNode {
  const { time } = useWords();
  return typeof ms === 'number' && <span className={tone ?? undefined}>{time(ms)}</span>;
}

export function tyreText({ tyres }: TimingRow, words: Words): string {
  const names = tyres ? [...new Set([tyres.front, tyres.rear])] : [];
  return names.map((tyre) => tyreName(tyre, words)).join('/');
}

const driver = (row: TimingRow): ReactNode => (
  <div>
    <i style={{ background: carColour(row) }} />
    <span className="flag">
      <Flag country={row.country} />
    </span>
    <span className="name">{row.displayName}</span>
    <Status row={row} />
  </div>
);

const gained = ({ placesGained: places }: TimingRow): ReactNode =>
  places ? (
    <span className={places > 0 ? 'personal' : 'red'}>{`${places > 0 ? '▲' : '▼'}${Math.abs(places)}`}</span>
  ) : null;

const delta = ({ deltaMs }: TimingRow, words: Words): ReactNode =>
  deltaMs !== null && <span className={deltaMs < 0 ? 'overall' : 'slower'}>{words.delta(deltaMs, 2)}</span>;

function gapColumns({ race, inClass }: Layout, { t, gap }: Words): Column[] {
  // A live gap's last digits would only flicker; a timed one is exact.
  const text = (row: TimingRow, ms: number | null, laps: number): string =>
    (inClass ? row.classPosition : row.position) === 1 ? '' : gap(ms, laps, race && !row.result ? 1 : 3);
  return [
    {
      name: 'gap',
      title: t('column.gap'),
      cell: (row) => (inClass ? text(row, row.classGapMs, row.classLapsDown) : text(row, row.gapMs, row.lapsDown)),
    },
    {
      name: 'interval',
      title: t('board.interval'),
      cell: (row) => {
        const [ms, laps] = inClass ? [row.classIntervalMs, row.classIntervalLaps] : [row.intervalMs, row.intervalLaps];
        const close = race && row.status === 'running' && laps === 0 && ms !== null && ms < 1000;
        return <span className={close ? 'close' : undefined}>{text(row, ms, laps)}</span>;
      },
    },
  ];
}

export function columnsFor(layout: Layout, words: Words): Column[] {
  const { t, time } = words;
  const { race, inClass, classes, sectorCount } = layout;
  const classCell = (row: TimingRow): ReactNode => (
    <span style={{ color: classColour(classes, row.className) }}>
      <span className="class-position">{row.classPosition}</span>
      <span className="class-name"> {row.className}</span>
    </span>
  );
  const best: Column = {
    name: 'best',
    title: t('column.best'),
    cell: (row) => <Time ms={row.bestLapMs} tone={row.hasFastestLap ? 'overall' : null} />,
  };
  const sectors = Array.from({ length: sectorCount > 1 ? sectorCount : 0 }, (_, at): Column => ({
    name: 'sector',
    title: t('sector.short', { sector: at + 1 }),
    cell: ({ sectors }) => <Time ms={sectors[at]?.ms} tone={sectors[at]?.rank} />,
  }));
  const columns: (Column | false)[] = [
    { name: 'position', title: t('column.position'), cell: (row) => (inClass ? row.classPosition : row.position) },
    race && !inClass && { name: 'gained', title: '+/−', cell: gained },
    classes.length > 1 && !inClass && { name: 'class', title: t('column.class'), cell: classCell },
    { name: 'number', title: t('column.number'), cell: (row) => row.number },
    { name: 'driver', title: t('column.driver'), cell: driver },
    layout.teams && { name: 'team', title: t('column.team'), cell: (row) => row.team },
    { name: 'car', title: t('board.car'), cell: (row) => row.car },
    { name: 'laps', title: t('column.laps'), cell: (row) => row.laps },
    !race && best,
    ...gapColumns(layout, words),
    !race && { name: 'delta', title: t('board.live'), cell: (row) => delta(row, words) },
    ...sectors,
    {
      name: 'last',
      title: t('column.last'),
      cell: (row) => <Time ms={row.lastLapMs} tone={row.lastLapRank === 'slower' ? null : row.lastLapRank} />,
    },
    race && best,
    race && { name: 'stops', title: t('board.stops'), cell: (row) => row.stops || null },
    race && { name: 'stop', title: t('board.stop'), cell: ({ pit }) => (pit?.stopMs ? time(pit.stopMs, 1) : null) },
    {
      name: 'tyres',
      title: t('column.tyres'),
      cell: (row) => (
        <>
          {tyreText(row, words)} <small>{row.tyres?.laps}</small>
        </>
      ),
    },
    layout.fuel && {
      name: 'fuel',
      title: t('board.fuel'),
      cell: ({ fuel }) => fuel !== null && t('unit.percent', { value: Math.round(fuel) }),
    },
  ];
  return columns.filter((column) => column !== false);
}
