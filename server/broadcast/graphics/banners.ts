import { BANNERS, type BannerKind } from '../../../shared/graphics/catalogue';
import { ENGLISH } from '../../../shared/language/catalogue';
import { bannerDetail } from '../../../shared/language/describeBanner';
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

type News = Pick<Banner, 'kind' | 'title' | 'state' | 'className'>;

function newsOf(event: RaceEvent, row: TimingRow | undefined, { session }: GraphicsInput): News | undefined {
  const racing = session.kind === 'race';
  if (event.kind === 'finalLap' || event.kind === 'message') return { kind: event.kind };
  if (event.kind === 'control') return { kind: 'control', state: event.ending ? 'safetyCar' : event.state };
  if (!row) return undefined;
  const className = session.classes.length > 1 ? row.className : '';
  if (event.kind === 'penalty') return event.title ? { kind: 'penalty', title: event.title } : { kind: 'penalty' };
  if (event.kind === 'leadChange' && racing) return { kind: 'leadChange', className };
  if (event.kind === 'finish' && racing && row.classPosition === 1) return { kind: 'winner', className };
  // Somebody always has the fastest opening lap, and it is never news.
  if (event.kind === 'fastestLap' && !(racing && row.laps <= 1)) return { kind: 'fastestLap', className };
  return undefined;
}

const withDetail = (banner: Omit<Banner, 'detail'>): Banner => ({ ...banner, detail: bannerDetail(banner, ENGLISH) });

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

  onStewardsNews({ car, ruling }: StewardsNews): void {
    const item = withDetail({ id: `stewards ${++this.#stewardsCount}`, kind: 'stewards', car, ruling });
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
      const item = withDetail({ ...news, event, id: `${input.session.id} ${event.id}`, car: row?.id ?? null });
      const lastsMs = LONG.includes(kind) ? LONG_MS : LASTS_MS;
      this.cues.offer({ key: item.id, item, lastsMs, patienceMs: PATIENCE_MS, rank: BANNERS.indexOf(kind) });
    }
    const noLongerFirst = (banner: Banner): boolean =>
      (banner.kind === 'leadChange' || banner.kind === 'winner') && carOf(banner)?.classPosition !== 1;
    this.cues.dropWaiting(({ kind }) => kind === 'finalLap' && input.session.phase === 'finished');
    this.cues.withdraw((banner) => !kinds.includes(banner.kind) || noLongerFirst(banner));
    if (this.latest && noLongerFirst(this.latest)) this.latest = undefined;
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
