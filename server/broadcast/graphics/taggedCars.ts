import type { GraphicsState } from '../../../shared/protocol/graphics';
import type { TimingRow } from '../../../shared/protocol/race';
import type { GraphicsInput } from './input';

const onTrack = ({ status }: TimingRow): boolean => status !== 'out' && status !== 'garage';

/** The car on air and then its rivals. In a shot of no one car, such as a grid walk, those nearest the camera. */
export function carsToTag(
  { rows, subject, partner, session }: GraphicsInput,
  fight: TimingRow[],
): GraphicsState['tagged'] {
  if (!subject) return { nearest: true, plids: rows.filter(onTrack).map(({ plid }) => plid) };
  const away = (row: TimingRow): number => Math.abs(row.classPosition - subject.classPosition);
  const neighbours = rows.filter(
    (row) => session.kind === 'race' && row.className === subject.className && away(row) === 1,
  );
  const cars = new Set([
    subject,
    ...(partner ? [partner] : []),
    ...[...fight, ...neighbours].sort((a, b) => away(a) - away(b)),
  ]);
  return { nearest: false, plids: [...cars].filter(onTrack).map(({ plid }) => plid) };
}
