import { formatTime } from '../../../shared/format';
import type { PenaltyKind, PenaltyReason } from '../../../shared/game/terms';
import { BANNERS, type BannerKind } from '../../../shared/graphics/catalogue';
import type { Banner } from '../../../shared/protocol/graphics';
import type { RaceEvent, TimingRow } from '../../../shared/protocol/race';
import type { StewardsNews } from '../../league/results/stewards';
import { Cues } from './cues';
import { rowOf, type GraphicsInput } from './input';

const LASTS_MS = 6000;
const WINNER_LASTS_MS = 10_000;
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

const joined = (...parts: string[]): string => parts.filter(Boolean).join(' · ');

function newsOf(
  event: RaceEvent,
  row: TimingRow | undefined,
  { session }: GraphicsInput,
): [BannerKind, string] | undefined {
  const racing = session.kind === 'race';
  const className = session.classes.length > 1 ? (row?.className ?? '') : '';
  if (event.kind === 'finalLap') return ['finalLap', ''];
  if (!row) return undefined;
  if (event.kind === 'penalty') return ['penalty', joined(PENALTIES[event.penalty], REASONS[event.reason])];
  if (event.kind === 'leadChange' && racing) return ['leadChange', className && `${className} class`];
  if (event.kind === 'finish' && racing && row.classPosition === 1)
    return ['winner', className && `${className} class`];
  // Somebody always has the fastest opening lap, and it is never news.
  if (event.kind === 'fastestLap' && !(racing && row.laps <= 1)) {
    return ['fastestLap', joined(className, formatTime(event.lapMs))];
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
      const [kind, detail = ''] = newsOf(event, row, input) ?? [];
      if (!kind || !kinds.includes(kind)) continue;
      if (kind === 'fastestLap' || kind === 'leadChange') {
        this.cues.dropWaiting((older) => older.kind === kind && carOf(older)?.className === row?.className);
      }
      const item = { id: `${input.session.id} ${event.id}`, kind, car: row?.id ?? null, detail };
      const lastsMs = kind === 'winner' ? WINNER_LASTS_MS : LASTS_MS;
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
