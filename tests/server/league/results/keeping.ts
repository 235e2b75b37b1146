// The race, the keeper and the archive with no sockets, on a folder that outlasts them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Archive } from '../../../../server/league/results/archive';
import { ResultKeeper } from '../../../../server/league/results/keeper';
import { resultOf } from '../../../../server/league/results/result';
import { amend } from '../../../../server/league/results/stewards';
import { Race } from '../../../../server/race';
import { DEFAULT_RULES } from '../../../../server/race/classification';
import { Store } from '../../../../server/store/store';
import { Notices } from '../../../../shared/notices';
import { raceOnly } from '../../../support/racing';

let runs = 0;

/** A game whose cars have these speeds. Nothing hears it until `follow`. */
export const gameOf = (speeds, options = {}) =>
  raceOnly({ cars: speeds.map((speed) => ({ speed })), laps: 3, intervalMs: 1000, connected: false, ...options });

export async function startKeeping(folder, { live = true } = {}) {
  const notices = new Notices();
  const race = new Race(undefined, `run${++runs}-`);
  const archive = new Archive(folder, notices);
  const keeper = new ResultKeeper(race, archive, () => live);
  await new Store(folder, notices).read(() => archive.open());
  const gantry = {
    race,
    archive,
    keeper,
    notices,
    /** What it has heard of the game that it follows. */
    journal: [],
    leave: () => undefined,

    /** With the `journal` of an earlier run, it restores the session as the recorder does. */
    follow(game, journal = undefined) {
      gantry.leave();
      gantry.journal = journal ? [...journal, { type: 'disconnected' }] : [];
      const stop = game.link.events.on((event) => {
        gantry.journal.push(event);
        race.apply(event);
        if (journal && event.type === 'synced') race.restore(gantry.journal);
        if (event.type === 'synced') journal = undefined;
        keeper.onEvent(event);
      });
      gantry.leave = stop;
      game.disconnect();
      game.connect();
      return game;
    },
    async save() {
      await keeper.keep();
      await archive.flush();
    },
    async close() {
      gantry.leave();
      await keeper.keep();
      await archive.close();
    },
    amend: (body) => keeper.change(body.session, (session) => amend(session, { reason: 'Contact', ...body })),
    read: async (id) => resultOf((await keeper.open(id)).record, DEFAULT_RULES),
  };
  return gantry;
}

/** By id, as they are on disk. */
export function storedRecords(folder) {
  const names = readdirSync(folder).filter((name) => /^\w+\.json$/.test(name) && name !== 'index.json');
  return Object.fromEntries(
    names.map((name) => [name.slice(0, -5), JSON.parse(readFileSync(join(folder, name), 'utf8')).data]),
  );
}

export const lapsOf = ({ cars }) =>
  cars.flatMap(({ userName, history }) => history.laps.map(({ lap, lapMs }) => `${userName} ${lap} ${lapMs}`));
