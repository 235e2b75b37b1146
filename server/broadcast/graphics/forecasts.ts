// Which of the race's forecasts go on air.
import type { Chase, Rejoin } from '../../../shared/protocol/forecasts';
import type { TimingRow } from '../../../shared/protocol/race';
import { Cues } from './cues';
import type { GraphicsInput } from './input';

const CHASE_LASTS_MS = 12_000;
/** The least time from one automatic chase graphic to the next. */
const CHASE_REST_MS = 60_000;

/** Of the chosen cars, or else of the car on air: the catch that comes first, or else the smallest gap. */
export function chaseOnAir({ subject, forecasts }: GraphicsInput, chosen: TimingRow[]): Chase | null {
  const isChosen = (id: string): boolean => chosen.some((row) => row.id === id);
  const wanted = ({ car, ahead }: Chase): boolean =>
    chosen.length >= 2 ? isChosen(car) && isChosen(ahead) : [car, ahead].includes(subject?.id ?? '');
  const lapsToGo = ({ lap, catchLap }: Chase): number => (catchLap ?? Number.MAX_SAFE_INTEGER) - lap;
  const chases = subject || chosen.length >= 2 ? forecasts.chases().filter(wanted) : [];
  const [first] = chases.sort((a, b) =>
    a.catchLap === b.catchLap ? (a.gapsMs.at(-1) ?? 0) - (b.gapsMs.at(-1) ?? 0) : lapsToGo(a) - lapsToGo(b),
  );
  return first ?? null;
}

/** `pit` is the cars on the pit timer. */
export function rejoinOnAir({ subject, forecasts }: GraphicsInput, pit: string[]): Rejoin | null {
  const id = pit.length === 1 ? pit[0] : pit.find((one) => one === subject?.id);
  return (id !== undefined && forecasts.rejoins().find(({ car }) => car === id)) || null;
}

/** A catch is shown by itself once a lap at most, and not when the two cars are already fighting. */
export class ChaseCues {
  readonly cues = new Cues<string>();
  #shownMs = -Infinity;
  #jumps = 0;

  update({ session: { timeMs }, battles }: GraphicsInput, chase: Chase | null, settled: boolean): void {
    const fighting = battles.some(({ cars }) => chase && cars.includes(chase.car) && cars.includes(chase.ahead));
    const pair = chase && chase.catchLap !== null && !fighting ? `${chase.car} ${chase.ahead}` : undefined;
    this.cues.advance(timeMs);
    if (this.cues.elapsedMs > 0) this.#shownMs = timeMs;
    this.cues.withdraw((item) => item !== pair);
    if (!pair || !settled || this.cues.due || timeMs - this.#shownMs < CHASE_REST_MS) return;
    const key = `${this.#jumps} ${pair} ${chase?.lap}`;
    this.cues.offer({ key, item: pair, lastsMs: CHASE_LASTS_MS, patienceMs: 30_000 });
  }

  clear(): void {
    this.cues.clear();
    this.#shownMs = -Infinity;
    this.#jumps++;
  }
}
