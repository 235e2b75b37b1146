import type { Season } from '../../../shared/protocol/championship';
import { writeTable } from '../spreadsheet/table';
import { sum } from './points';

/** A dropped round's points are in the `dropped` column too. The drivers' file imports as an opening balance. */
export function writeSeasonCsv(season: Season, table: 'drivers' | 'teams'): string {
  const who = table === 'drivers' ? ['username', 'name', 'team'] : ['team'];
  const rounds = season.rounds.map(({ name }, index) => `R${index + 1} ${name}`);
  return writeTable([
    ['position', ...who, 'class', 'opening', ...rounds, 'dropped', 'points'],
    ...season[table].map((row) => [
      row.position,
      ...(table === 'drivers' ? [row.userName, row.name, row.team] : [row.name]),
      row.className,
      row.opening,
      ...row.rounds.map(({ started, points }) => (started ? points : null)),
      sum(row.rounds.filter(({ dropped }) => dropped).map(({ points }) => points)),
      row.points,
    ]),
  ]);
}
