import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Results } from '.';
import type { ApiWith } from '../../services';
import { Archive } from './archive';
import { livePlid } from './compare';
import { factsOf, ResultKeeper } from './keeper';
import { resultOf, resultRows } from './result';
import { amend, decisionNews, incidentOf, incidentsOf, mark, undo, verdictNews, type StewardsNews } from './stewards';
import { asObjects, EXPORTS, withCountedLaps, type Exported } from './tables';
import { CSV_TYPE, writeTable } from '../spreadsheet/table';
import { DEFAULT_RULES } from '../../race/classification';
import type { RouteRequest } from '../../web/routes';
import type { ReviewTarget } from '../../broadcast/replay/replayController';
import { resultRules, type StewardsSheet } from '../../../shared/protocol/results';
import { notNow } from '../../../shared/refusal';

/** A list that takes longer to rebuild does not hold up the start. */
const LIST_PATIENCE_MS = 2000;

interface Needs extends ApiWith<'store' | 'notices' | 'game' | 'race' | 'sources' | 'lifecycle'> {
  announce: (news: StewardsNews) => void;
  /** Refuses if no replay is loaded. */
  showInReplay: (moment: ReviewTarget) => Promise<void>;
}

export function serveResults(needs: Needs): Results {
  const { commands, channels, routes, store, notices, game, race, sources, lifecycle } = needs;
  const archive = new Archive(join(store.folder, 'results'), notices);
  const keeper = new ResultKeeper(race, archive, () => sources.live);
  const stopListening = game.events.on((event) => keeper.onEvent(event));
  lifecycle.onStart(() =>
    Promise.race([store.read(() => archive.open()), sleep(LIST_PATIENCE_MS, undefined, { ref: false })]),
  );
  lifecycle.onClose(async () => {
    stopListening();
    await keeper.keep();
    await archive.close();
  });
  archive.changed.on(channels.serve('keptResults', () => archive.list));
  commands.handle('results.delete', ({ session }) => keeper.delete(session));

  const rules = store.open('classification.json', { version: 1, schema: resultRules, initial: DEFAULT_RULES });
  race.setRules(rules.value);
  rules.changed.on((value) => {
    race.setRules(value);
    archive.changed.emit(undefined);
  });
  rules.changed.on(channels.serve('resultRules', () => rules.value));
  commands.handle('results.configure', (body) => rules.update(() => body));

  const chosenId = ({ query }: RouteRequest): string | undefined => query.get('session') ?? undefined;
  async function chosen(request: RouteRequest): Promise<Exported> {
    const id = chosenId(request);
    const record =
      id === undefined
        ? { ...withCountedLaps(factsOf(race)), decisions: keeper.presentDecisions }
        : (await keeper.open(id)).record;
    return { ...record, rows: resultRows(record, record.decisions, rules.value) };
  }

  for (const [name, tabulate] of Object.entries(EXPORTS)) {
    routes.get(`/api/${name}.csv`, 'public', async (request) => {
      const record = await chosen(request);
      const { columns, rows } = tabulate(record);
      const fileName = [record.session.track, record.session.kind, `${name}.csv`].filter(Boolean).join('-');
      return { body: writeTable([columns, ...rows]), type: CSV_TYPE, fileName };
    });
    routes.get(`/api/${name}.json`, 'public', async (request) => {
      const record = await chosen(request);
      const { kind, track, laps, durationMs, results } = record.session;
      const json = { session: { kind, track, laps, durationMs, results }, [name]: asObjects(tabulate(record)) };
      return { json: name === 'results' ? { ...json, decisions: record.decisions } : json };
    });
  }

  routes.get('/api/stewards', 'crew', async (request) => {
    const { record, present } = await keeper.open(chosenId(request));
    const { kind, rows, decisions } = resultOf(record, rules.value);
    const sheet = { kind, onShow: present !== undefined, rows, decisions, incidents: incidentsOf(record) };
    return { json: sheet satisfies StewardsSheet };
  });
  commands.handle('results.amend', async (body) => {
    let news: StewardsNews | undefined;
    const { id, decisions } = await keeper.change(body.session, (session) => {
      const amended = amend(session, body);
      if (body.onAir) news = decisionNews(session, body);
      return amended;
    });
    if (news) needs.announce(news);
    return { session: id, decision: decisions.at(-1)?.id ?? '' };
  });
  commands.handle('results.undo', async ({ session, decision }) => {
    await keeper.change(session, ({ record }) => undo(record, decision));
  });
  commands.handle('stewards.mark', async (body) => {
    let news: StewardsNews | undefined;
    await keeper.change(body.session, (session) => {
      if (body.onAir && body.verdict) news = verdictNews(session, body.incident, body.verdict);
      return mark(session.record, body);
    });
    if (news) needs.announce(news);
  });
  commands.handle('stewards.show', async ({ session, incident }) => {
    const { record } = await keeper.open(session);
    const { track, kind } = record.session;
    const { id, timeMs, text, cars } = incidentOf(record, incident);
    if (race.session().track !== track || race.session().kind !== kind) {
      throw notNow(`Load the replay of that ${track} ${kind} first.`);
    }
    await needs.showInReplay({ id, timeMs, text, plid: () => livePlid(race.rows(), record, cars[0]) });
  });

  return {
    changed: archive.changed,
    list: () => archive.list,
    read: async (id) => resultOf((await keeper.open(id)).record, rules.value),
    presentId: () => keeper.presentId,
    isLive: () => keeper.live,
  };
}
