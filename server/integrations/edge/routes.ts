// The GET routes that /timing and /overlay use, answered from the replica as the broadcast PC would answer them.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CarHistory } from '../../../shared/protocol/race';
import { notFound, notNow } from '../../../shared/refusal';
import { logoType } from '../../league/look/logo';
import type { Channels } from '../../web/channels';
import { historyQuery, noSuchCar, type HistoryQuery } from '../../web/historyQuery';
import type { RouteReply, Routes } from '../../web/routes';
import { stateReply } from '../../web/stateReply';
import { logosInUse, type LogoStore } from './logoStore';
import type { Replica } from './replica';

const MAX_KEPT_ANSWERS = 100;
/** A logo that was just chosen may still be on its way from the broadcast PC. */
const LOGO_TRIES = { count: 20, everyMs: 500 };

/** Thousands ask the same thing after each lap, so an answer is kept until the value behind it changes. */
function answerCache(): (value: unknown, question: string, answer: () => unknown) => RouteReply {
  const answers = new Map<string, Buffer>();
  let about: unknown;
  return (value, question, answer) => {
    if (value !== about || answers.size >= MAX_KEPT_ANSWERS) answers.clear();
    about = value;
    const body = answers.get(question) ?? Buffer.from(JSON.stringify(answer()));
    answers.set(question, body);
    return { body, type: 'application/json; charset=utf-8' };
  };
}

function chosenHistory(all: CarHistory[], { id, sinceMs }: HistoryQuery): CarHistory[] {
  const cars = id === undefined ? all : all.filter((car) => car.id === id);
  if (id !== undefined && cars.length === 0) throw noSuchCar();
  if (sinceMs === undefined) return cars;
  return cars
    .map((car) => ({ ...car, laps: car.laps.filter(({ endedAtMs }) => endedAtMs > sinceMs) }))
    .filter(({ laps }) => laps.length > 0);
}

export function serveRace(routes: Routes, channels: Channels, replica: Replica): void {
  const history = answerCache();
  const track = answerCache();
  routes.get('/api/state', 'public', () =>
    stateReply(channels.read('link'), replica.state.session, replica.state.standings),
  );
  routes.get('/api/history', 'public', ({ query }) => {
    const byId = replica.state.history;
    const asked = historyQuery(query);
    const order = (replica.state.standings ?? []).map((row) => row.id);
    const all = (): CarHistory[] =>
      [...new Set([...order, ...Object.keys(byId ?? {})])].flatMap((car) => byId?.[car] ?? []);
    return history(byId, JSON.stringify([asked, order]), () => chosenHistory(all(), asked));
  });
  routes.get('/api/track', 'public', () => {
    const { trackReply } = replica.state;
    if (!trackReply) throw notNow('The broadcast has not been heard from yet.');
    return track(trackReply, '', () => trackReply);
  });
}

/** A logo's name is made from its bytes, so one that has been fetched stays right. */
export function serveLogos(routes: Routes, logoStore: LogoStore, replica: Replica): void {
  const kept = new Map<string, Promise<Buffer | undefined>>();

  async function fetch(file: string): Promise<Buffer | undefined> {
    for (let tries = 0; tries < LOGO_TRIES.count; tries++) {
      const bytes = await logoStore.fetch(file);
      if (bytes) return bytes;
      await sleep(LOGO_TRIES.everyMs, undefined, { ref: false });
    }
    kept.delete(file);
    return undefined;
  }
  // Ahead of any request, so that losing Redis later does not lose the logos.
  function refresh(): void {
    const wanted = logosInUse(replica.state);
    for (const file of kept.keys()) if (!wanted.has(file)) kept.delete(file);
    for (const file of wanted) if (!kept.has(file)) kept.set(file, fetch(file));
  }

  routes.get('/api/look/logos/:file', 'public', async ({ params: { file = '' } }) => {
    refresh();
    const body = await kept.get(file);
    if (!body) throw notFound('That logo is not in use.');
    return { body, type: logoType(file) };
  });
  replica.changed.on((topics) => (topics.includes('look') || topics.includes('images')) && refresh());
}
