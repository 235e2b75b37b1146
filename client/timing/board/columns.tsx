import type { ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import { formatDelta, formatGap, formatTime } from '../../../shared/format';
import type { TimingRow } from '../../../shared/protocol/race';
import { classColour } from '../../common/classColour';
import { Flag } from '../../common/Flag';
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

export const Time = ({ ms, tone }: { ms: number | null | undefined; tone?: string | null }): ReactNode =>
  typeof ms === 'number' && <span className={tone ?? undefined}>{formatTime(ms)}</span>;

export function tyreText({ tyres }: TimingRow): string {
  if (!tyres) return '';
  return tyres.front === tyres.rear ? tyres.front : `${tyres.front}/${tyres.rear}`;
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

const delta = ({ deltaMs }: TimingRow): ReactNode =>
  deltaMs !== null && <span className={deltaMs < 0 ? 'overall' : 'slower'}>{formatDelta(deltaMs, 2)}</span>;

function gapColumns({ race, inClass }: Layout): Column[] {
  // A live gap's last digits would only flicker; a timed one is exact.
  const text = (row: TimingRow, ms: number | null, laps: number): string =>
    (inClass ? row.classPosition : row.position) === 1 ? '' : formatGap(ms, laps, race && !row.result ? 1 : 3);
  return [
    {
      name: 'gap',
      title: 'Gap',
      cell: (row) => (inClass ? text(row, row.classGapMs, row.classLapsDown) : text(row, row.gapMs, row.lapsDown)),
    },
    {
      name: 'interval',
      title: 'Int',
      cell: (row) => {
        const [ms, laps] = inClass ? [row.classIntervalMs, row.classIntervalLaps] : [row.intervalMs, row.intervalLaps];
        const close = race && row.status === 'running' && laps === 0 && ms !== null && ms < 1000;
        return <span className={close ? 'close' : undefined}>{text(row, ms, laps)}</span>;
      },
    },
  ];
}

export function columnsFor(layout: Layout): Column[] {
  const { race, inClass, classes, sectorCount } = layout;
  const classCell = (row: TimingRow): ReactNode => (
    <span style={{ color: classColour(classes, row.className) }}>
      <span className="class-position">{row.classPosition}</span>
      <span className="class-name"> {row.className}</span>
    </span>
  );
  const best: Column = {
    name: 'best',
    title: 'Best',
    cell: (row) => <Time ms={row.bestLapMs} tone={row.hasFastestLap ? 'overall' : null} />,
  };
  const sectors = Array.from({ length: sectorCount > 1 ? sectorCount : 0 }, (_, at): Column => ({
    name: 'sector',
    title: `S${at + 1}`,
    cell: ({ sectors }) => <Time ms={sectors[at]?.ms} tone={sectors[at]?.rank} />,
  }));
  const columns: (Column | false)[] = [
    { name: 'position', title: 'Pos', cell: (row) => (inClass ? row.classPosition : row.position) },
    race && !inClass && { name: 'gained', title: '+/−', cell: gained },
    classes.length > 1 && !inClass && { name: 'class', title: 'Class', cell: classCell },
    { name: 'number', title: 'No', cell: (row) => row.number },
    { name: 'driver', title: 'Driver', cell: driver },
    layout.teams && { name: 'team', title: 'Team', cell: (row) => row.team },
    { name: 'car', title: 'Car', cell: (row) => row.car },
    { name: 'laps', title: 'Laps', cell: (row) => row.laps },
    !race && best,
    ...gapColumns(layout),
    !race && { name: 'delta', title: 'Live', cell: delta },
    ...sectors,
    {
      name: 'last',
      title: 'Last',
      cell: (row) => <Time ms={row.lastLapMs} tone={row.lastLapRank === 'slower' ? null : row.lastLapRank} />,
    },
    race && best,
    race && { name: 'stops', title: 'Pits', cell: (row) => row.stops || null },
    race && { name: 'stop', title: 'Stop', cell: ({ pit }) => (pit?.stopMs ? formatTime(pit.stopMs, 1) : null) },
    {
      name: 'tyres',
      title: 'Tyres',
      cell: (row) => (
        <>
          {tyreText(row)} <small>{row.tyres?.laps}</small>
        </>
      ),
    },
    layout.fuel && { name: 'fuel', title: 'Fuel', cell: ({ fuel }) => fuel !== null && `${Math.round(fuel)}%` },
  ];
  return columns.filter((column) => column !== false);
}
