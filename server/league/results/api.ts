import type { ApiWith } from '../../services';
import { Archive } from './archive';
import { asObjects, EXPORTS, type SessionRecord } from './tables';
import { CSV_TYPE, writeTable } from '../spreadsheet/table';
import type { RouteRequest } from '../../web/routes';

/** Finishes come in bunches; the session is kept once for each. */
const KEEP_AFTER_MS = 2000;

type Needs = ApiWith<'store' | 'notices' | 'game' | 'race' | 'sources' | 'lifecycle'>;

export function serveResults({ channels, routes, store, notices, game, race, sources, lifecycle }: Needs): void {
  const archive = new Archive(store, notices);
  const current = (): SessionRecord => ({
    session: race.session(),
    rows: race.rows(),
    history: race.history(),
    events: race.events(),
  });

  let rehearsal = true;
  let soon: NodeJS.Timeout | undefined;
  function keep(): void {
    clearTimeout(soon);
    soon = undefined;
    archive.keep(current(), rehearsal);
  }
  game.on('connected', () => (rehearsal = !sources.live));
  race.ending.on(keep);
  // These do not wait for the next session, which Gantry may not live to see.
  const stopListening = game.events.on(({ type }) => {
    if (type === 'result' || type === 'disconnected') soon ??= setTimeout(keep, KEEP_AFTER_MS).unref();
  });
  lifecycle.onClose(() => {
    stopListening();
    keep();
    return archive.flush();
  });
  archive.index.changed.on(channels.serve('keptResults', () => archive.index.value));

  async function chosen({ query }: RouteRequest): Promise<SessionRecord> {
    const id = query.get('session');
    return id === null ? current() : archive.read(id);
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
      return { json: { session: { kind, track, laps, durationMs, results }, [name]: asObjects(tabulate(record)) } };
    });
  }
}
