import { carColour } from '../../../shared/carColour';
import { drawBadge, drawHelmet } from '../../../shared/graphics/drawings';
import type { ImageFinder } from '../../../shared/graphics/images';
import type { TimingRow } from '../../../shared/protocol/race';

const address = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** As in a real league, a few drivers have no photo. */
export function sampleImages(rows: TimingRow[]): ImageFinder {
  const teams = [...new Map(rows.map((row) => [row.team, carColour(row)]))];
  const logos = new Map(teams.map(([team, colour], index) => [team, address(drawBadge(colour, index))]));
  const photos = new Map(
    rows.map((row, index) => [row.userName, index % 5 === 4 ? undefined : address(drawHelmet(carColour(row), index))]),
  );
  return { photo: ({ userName }) => photos.get(userName), logo: ({ team }) => logos.get(team) };
}
