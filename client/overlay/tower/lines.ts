import type { TowerSettings } from '../../../shared/protocol/graphics';
import type { TimingRow } from '../../../shared/protocol/race';

export type Line =
  { heading: string } | { row: TimingRow; /** Cars are left out above this one. */ afterBreak: boolean };

/** However many are pinned, this many rows are left to page through. */
const MIN_PAGED = 2;

/** The tower's rows for one turn: the leaders and the car on air always, and the next page of the others. */
export function towerLines(rows: TimingRow[], settings: TowerSettings, subject: string | null, turn: number): Line[] {
  const classes = [...new Set(rows.map((row) => row.className))];
  // Each class needs its heading and its leader.
  const grouped = settings.byClass && classes.length > 1 && classes.length * 2 + MIN_PAGED < settings.rows;
  const groups = grouped ? classes.map((name) => rows.filter((row) => row.className === name)) : [rows];
  const slots = settings.rows - (grouped ? groups.length : 0);

  const leaders = Math.floor(Math.min(settings.pinned, slots - MIN_PAGED - 1) / groups.length);
  const stays = (row: TimingRow, index: number): boolean =>
    index < Math.max(leaders, Number(grouped)) || row.id === subject;
  const paged = groups.flatMap((group) => group.filter((row, index) => !stays(row, index)));
  const room = slots - (rows.length - paged.length);
  // The last page repeats earlier rows, so that the tower keeps its height.
  const start = Math.max(0, Math.min((turn % Math.ceil(paged.length / room)) * room, paged.length - room));
  const hidden = new Set(paged.filter((_, index) => index < start || index >= start + room));

  return groups.flatMap((group): Line[] => [
    ...(grouped ? [{ heading: group[0]?.className ?? '' }] : []),
    ...group.flatMap((row, index) => {
      const above = group[index - 1];
      return hidden.has(row) ? [] : [{ row, afterBreak: above !== undefined && hidden.has(above) }];
    }),
  ]);
}
