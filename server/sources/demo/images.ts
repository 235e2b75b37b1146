import { drawBadge, drawHelmet } from '../../../shared/graphics/drawings';
import { DRIVERS } from './drivers';

const teams = [...new Map(DRIVERS.map(({ team }) => [team.name, team])).values()];

/** What stands in for a league's photos and logos in the demo. It is never saved. */
export const DEMO_IMAGES = [
  ...DRIVERS.map(({ userName, team, index }) => ({
    kind: 'driver' as const,
    name: userName,
    svg: drawHelmet(team.colour, index),
  })),
  ...teams.map(({ name, colour }, index) => ({ kind: 'team' as const, name, svg: drawBadge(colour, index) })),
];
