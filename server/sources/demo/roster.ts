import type { RosterEntry } from '../../../shared/protocol/race';
import { DRIVERS } from './drivers';

/** What a league's roster would say of the demo's drivers. It is never saved. */
export const DEMO_ROSTER: RosterEntry[] = DRIVERS.map(({ userName, name, number, team, model, country }) => ({
  userName,
  name,
  shortName: null,
  number: String(number),
  team: team.name,
  className: model.className,
  country,
  colour: team.colour,
}));
