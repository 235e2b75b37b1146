// Picks the clips of a reel from a scan. Times are on the race's clock.
import { formatClock } from '../../../shared/format';
import { ENGLISH } from '../../../shared/language/catalogue';
import { describeEvent } from '../../../shared/language/describeEvent';
import type { Words } from '../../../shared/language/words';
import { MAX_CLIPS, type Clip } from '../../../shared/protocol/highlights';
import { notFound, notNow } from '../../../shared/refusal';
import { momentsOf, type Moment, type MomentKind } from '../hindsight/moments';
import { lapAt, leaderAt, placeAt, runOf, type Run, type Scan } from '../hindsight/scan';

export interface ReelRequest {
  lengthMs: number;
  /** For one driver's race. */
  plid?: number | undefined;
  /** The part of the replay that can be played. */
  fromMs: number;
  toMs: number;
}

type Draft = Omit<Clip, 'id'> & { kind: MomentKind; lap: number; plids: number[]; worth: number };

const TOLERANCE = 0.05;
/** The usual length of a clip: time to see who it is, what happens, and how it ends. */
const CLIP_MS = 13_000;
/** The least that shows the start, and the least mean length of a reel's clips. */
const SHORT_MS = 5000;
/** More of a standing grid than this is no highlight. */
const GRID_MS = 2000;
/** Each round of lengthening adds this much before a clip and after it. */
const GROWTH = { beforeMs: 60, afterMs: 40 };
/** What a crash of one of the first two is worth. */
const FRONT_CRASH = 3;

/** It goes in even if that makes the clips short. */
const isEssential = ({ kind, worth }: Draft): boolean =>
  kind === 'crash' ? worth >= FRONT_CRASH : kind === 'start' || kind === 'finish' || kind === 'lead';

const lengthOf = (drafts: Draft[]): number => drafts.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0);

function draftOf(scan: Scan, moment: Moment, words: Words, plid = moment.plids[0] ?? 0): Draft {
  const { kind, fromMs, toMs, plids, worth, source } = moment;
  const text = source ? describeEvent(source, words) : moment.text;
  const withPlid = kind === 'start' ? null : (plids.find((other) => other !== plid) ?? null);
  const lap = lapAt(scan, toMs);
  const title =
    scan.racing && kind !== 'start' && kind !== 'finish' ? words.t('highlight.onLap', { lap, event: text }) : text;
  const camera = kind === 'start' ? 'helicopter' : 'track';
  return {
    kind,
    lap,
    fromMs,
    toMs: kind === 'start' ? fromMs + SHORT_MS : toMs,
    plid,
    withPlid,
    camera,
    title,
    plids,
    worth,
  };
}

/** A driver's own start and finish count, wherever in the field they were, and so does a retirement. */
function momentsOfDriver(scan: Scan, plid: number): Moment[] {
  const events = scan.events
    .filter(({ kind, plids }) => kind === 'start' || plids.includes(plid))
    .map((event) => ({ ...event, position: 1, plids: event.kind === 'start' ? [plid] : event.plids }));
  return [...momentsOf({ events })];
}

/** Best first. The same cars doing the same thing again are worth less each time. */
function ranked(drafts: Draft[]): Draft[] {
  const seen = new Map<string, number>();
  return drafts
    .toSorted((a, b) => b.worth - a.worth)
    .map((draft) => {
      const key = `${draft.kind} ${draft.plids.toSorted().join()}`;
      const times = (seen.get(key) ?? 0) + 1;
      seen.set(key, times);
      return { ...draft, worth: draft.worth / times };
    })
    .sort((a, b) => Number(isEssential(b)) - Number(isEssential(a)) || b.worth - a.worth);
}

/** For a race in which too little happens: the leader, or the driver, at even steps. Those furthest apart come first. */
function fillers(scan: Scan, request: ReelRequest, words: Words): Draft[] {
  const fromMs = Math.max(request.fromMs, scan.laps[0]?.timeMs ?? 0);
  const flag = scan.events.find(({ kind }) => kind === 'finish');
  const spanMs = (scan.racing && flag ? flag.timeMs : request.toMs) - fromMs;
  const drafts: Draft[] = [];
  for (let parts = 2; spanMs / parts >= CLIP_MS && parts <= 4 * MAX_CLIPS; parts *= 2) {
    for (let part = 1; part < parts; part += 2) {
      const atMs = Math.round(fromMs + (spanMs * part) / parts);
      const run = request.plid === undefined ? leaderAt(scan, atMs) : runOf(scan, request.plid, atMs);
      if (!run) continue;
      const position = placeAt(run, atMs);
      const text = words.t(position === 1 ? 'highlight.leads' : 'highlight.inPlace', { driver: run.name, position });
      const moment = { fromMs: atMs, toMs: atMs + CLIP_MS / 2, plids: [run.plid], worth: 0, text };
      drafts.push({
        ...draftOf(scan, { ...moment, kind: 'other' }, words),
        camera: part % 4 === 1 ? 'track' : 'helicopter',
      });
    }
  }
  return drafts;
}

function choose(candidates: Draft[], lengthMs: number, { t }: Words): Draft[] {
  let chosen: Draft[] = [];
  for (const draft of candidates) {
    const near = (marginMs: number): Draft[] =>
      chosen.filter(({ fromMs, toMs }) => fromMs < draft.toMs + marginMs && draft.fromMs < toMs + marginMs);
    // A clip that already follows one of its cars at about that time shows this too.
    const host = near(CLIP_MS / 4).find(({ plid }) => draft.plids.includes(plid));
    if (near(0).some((other) => other !== host)) continue;
    const added = host
      ? { ...host, fromMs: Math.min(host.fromMs, draft.fromMs), toMs: Math.max(host.toMs, draft.toMs) }
      : draft;
    if (host?.kind === 'lead' && draft.kind === 'lead') {
      added.title = t('highlight.onLap', { lap: host.lap, event: t('highlight.leadSwaps') });
    }
    const others = chosen.filter((other) => other !== host);
    if (others.some(({ fromMs, toMs }) => fromMs < added.toMs && added.fromMs < toMs)) continue;
    const all = [...others, added];
    const roomy = all.reduce((sum, { fromMs, toMs }) => sum + Math.max(CLIP_MS, toMs - fromMs + CLIP_MS / 3), 0);
    const tight = Math.max(lengthOf(all), all.length * SHORT_MS);
    const fits = (isEssential(draft) || all.length === 1 ? tight : roomy) <= lengthMs;
    if (fits && all.length <= MAX_CLIPS) chosen = all;
  }
  return chosen.sort((a, b) => a.fromMs - b.fromMs);
}

/** Lengthens every clip alike, as far as its neighbours and `limitsOf` allow, until together they last `lengthMs`. */
function lengthen(drafts: Draft[], lengthMs: number, limitsOf: (draft: Draft) => Pick<Run, 'fromMs' | 'toMs'>): void {
  const limits = drafts.map(limitsOf);
  for (let leftMs = lengthMs - lengthOf(drafts), before = Infinity; leftMs > 0 && leftMs < before;) {
    before = leftMs;
    for (const [index, draft] of drafts.entries()) {
      const earliestMs = Math.max(limits[index]!.fromMs, drafts[index - 1]?.toMs ?? -Infinity);
      const latestMs = Math.min(limits[index]!.toMs, drafts[index + 1]?.fromMs ?? Infinity);
      const beforeMs = Math.max(0, Math.min(GROWTH.beforeMs, draft.fromMs - earliestMs, leftMs));
      const afterMs = GROWTH.afterMs + GROWTH.beforeMs - beforeMs;
      const addedMs = Math.max(0, Math.min(afterMs, latestMs - draft.toMs, leftMs - beforeMs));
      draft.fromMs -= beforeMs;
      draft.toMs += addedMs;
      leftMs -= beforeMs + addedMs;
    }
  }
}

/** In order, and with no overlaps. Refuses a length that the replay cannot fill. */
export function pickClips(scan: Scan, request: ReelRequest, words: Words = ENGLISH): Omit<Clip, 'id'>[] {
  const { lengthMs, plid } = request;
  if (plid !== undefined && !scan.runs.some((run) => run.plid === plid)) {
    throw notFound(`No car in this replay has PLID ${plid}.`);
  }
  const moments = (plid === undefined ? [...momentsOf(scan)] : momentsOfDriver(scan, plid)).filter(
    ({ kind }) => scan.racing || kind === 'crash',
  );
  const candidates = [
    ...ranked(moments.map((moment) => draftOf(scan, moment, words, plid))),
    ...fillers(scan, request, words),
  ]
    .map((draft) => ({
      ...draft,
      fromMs: Math.max(request.fromMs, draft.fromMs),
      toMs: Math.min(request.toMs, draft.toMs),
    }))
    .filter(({ fromMs, toMs }) => toMs > fromMs);
  const drafts = choose(candidates, lengthMs, words);

  const onTrack = ({ plid, fromMs, toMs }: Draft): Pick<Run, 'fromMs' | 'toMs'> => {
    const run = runOf(scan, plid, (fromMs + toMs) / 2) ?? { fromMs, toMs };
    return { fromMs: Math.max(request.fromMs, run.fromMs), toMs: Math.min(request.toMs, run.toMs) };
  };
  lengthen(drafts, lengthMs, (draft) => {
    const limits = onTrack(draft);
    return draft.kind === 'start' ? { ...limits, fromMs: Math.max(limits.fromMs, draft.fromMs - GRID_MS) } : limits;
  });
  lengthen(drafts, lengthMs, onTrack);
  if (lengthOf(drafts) < lengthMs * (1 - TOLERANCE)) {
    const whose = plid === undefined ? '' : ' of that driver';
    throw notNow(`This replay has only ${formatClock(lengthOf(drafts))}${whose} to show. Ask for a shorter reel.`);
  }
  return drafts.map(({ fromMs, toMs, plid, withPlid, camera, title }) => ({
    fromMs,
    toMs,
    plid,
    withPlid,
    camera,
    title,
  }));
}
