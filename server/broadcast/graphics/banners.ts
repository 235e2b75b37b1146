import { formatTime } from '../../../shared/format';
import type { ControlState, PenaltyKind, PenaltyReason } from '../../../shared/game/terms';
import { BANNERS, type BannerKind } from '../../../shared/graphics/catalogue';
import type { Banner } from '../../../shared/protocol/graphics';
import type { RaceEvent, TimingRow } from '../../../shared/protocol/race';
import type { StewardsNews } from '../../league/results/stewards';
import { Cues } from './cues';
import { rowOf, type GraphicsInput } from './input';

const LASTS_MS = 6000;
const LONG_MS = 10_000;
const LONG: BannerKind[] = ['winner', 'message'];
/** These give way at once to a change of the race's state. */
const OUTDATED_BY_STATE: BannerKind[] = ['control', 'leadChange', 'fastestLap'];
const PATIENCE_MS = 30_000;

const PENALTIES: Record<PenaltyKind, string> = {
  driveThrough: 'Drive-through',
  stopGo: 'Stop-go',
  time30: '30 seconds',
  time45: '45 seconds',
  time: 'Time penalty',
  other: 'Penalty',
};

const REASONS: Record<PenaltyReason, string> = {
  unknown: '',
  admin: '',
  wrongWay: 'wrong way',
  falseStart: 'false start',
  speeding: 'speeding',
  stopTooShort: 'short stop',
  stopTooLate: 'late stop',
};

const STATE_DETAILS: Record<ControlState, string> = {
  green: '',
  formation: '',
  safetyCar: 'Deployed',
  virtualSafetyCar: 'Deployed',
  redFlag: 'Session suspended',
};

type News = Omit<Banner, 'id' | 'car'>;

const joined = (...parts: string[]): string => parts.filter(Boolean).join(' · ');

function newsOf(event: RaceEvent, row: TimingRow | undefined, { session }: GraphicsInput): News | undefined {
  const racing = session.kind === 'race';
  const className = session.classes.length > 1 ? (row?.className ?? '') : '';
  if (event.kind === 'finalLap') return { kind: 'finalLap', detail: '' };
  if (event.kind === 'message') return { kind: 'message', detail: event.message };
  if (event.kind === 'control') {
    const { state, ending } = event;
    return ending
      ? { kind: 'control', state: 'safetyCar', detail: 'In this lap' }
      : { kind: 'control', state, detail: STATE_DETAILS[state] };
  }
  if (!row) return undefined;
  if (event.kind === 'penalty') {
    const { penalty, reason, title, cause = '' } = event;
    return title
      ? { kind: 'penalty', title, detail: cause }
      : { kind: 'penalty', detail: joined(PENALTIES[penalty], REASONS[reason]) };
  }
  if (event.kind === 'leadChange' && racing) return { kind: 'leadChange', detail: className && `${className} class` };
  if (event.kind === 'finish' && racing && row.classPosition === 1)
    return { kind: 'winner', detail: className && `${className} class` };
  // Somebody always has the fastest opening lap, and it is never news.
  if (event.kind === 'fastestLap' && !(racing && row.laps <= 1)) {
    return { kind: 'fastestLap', detail: joined(className, formatTime(event.lapMs)) };
  }
  return undefined;
}

/** Turns race events into banners: the most urgent first, and none that later events have made untrue. */
export class Banners {
  readonly cues = new Cues<Banner>();
  /** For a banner switch that is held on. */
  latest: Banner | undefined;
  #events: RaceEvent[] = [];
  #stewardsCount = 0;
  #onFinalLap = false;

  onEvent(event: RaceEvent): void {
    this.#events.push(event);
  }

  onStewardsNews({ car, detail }: StewardsNews): void {
    const item: Banner = { id: `stewards ${++this.#stewardsCount}`, kind: 'stewards', car, detail };
    this.cues.offer({
      key: item.id,
      item,
      lastsMs: LASTS_MS,
      patienceMs: PATIENCE_MS,
      rank: BANNERS.indexOf('stewards'),
    });
  }

  update(input: GraphicsInput, kinds: BannerKind[]): void {
    const carOf = (banner: Banner): TimingRow | undefined => rowOf(input.rows, banner.car ?? undefined);
    this.cues.advance(input.session.timeMs);
    for (const event of this.#events.splice(0)) {
      const row = rowOf(input.rows, event.cars[0]);
      const news = newsOf(event, row, input);
      if (!news || !kinds.includes(news.kind)) continue;
      const { kind } = news;
      if (kind === 'control') this.cues.withdraw((older) => OUTDATED_BY_STATE.includes(older.kind));
      if (kind === 'fastestLap' || kind === 'leadChange') {
        this.cues.dropWaiting((older) => older.kind === kind && carOf(older)?.className === row?.className);
      }
      const item = { ...news, id: `${input.session.id} ${event.id}`, car: row?.id ?? null };
      const lastsMs = LONG.includes(kind) ? LONG_MS : LASTS_MS;
      this.cues.offer({ key: item.id, item, lastsMs, patienceMs: PATIENCE_MS, rank: BANNERS.indexOf(kind) });
    }
    this.cues.dropWaiting(
      (banner) =>
        ((banner.kind === 'leadChange' || banner.kind === 'winner') && carOf(banner)?.classPosition !== 1) ||
        (banner.kind === 'finalLap' && input.session.phase === 'finished'),
    );
    this.cues.withdraw((banner) => !kinds.includes(banner.kind));
    // The race has been made longer.
    if (this.#onFinalLap && input.session.phase === 'running') {
      this.cues.withdraw(({ kind }) => kind === 'finalLap');
      if (this.latest?.kind === 'finalLap') this.latest = undefined;
    }
    this.#onFinalLap = input.session.phase === 'finalLap';
    this.latest = this.cues.due ?? this.latest;
  }

  clear(): void {
    this.cues.clear();
    this.latest = undefined;
  }
}
