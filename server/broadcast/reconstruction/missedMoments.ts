import { CLIP_SIDE_MS } from '../../../shared/graphics/clipTime';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { Clip } from '../../../shared/protocol/reconstruction';
import type { Race } from '../../race';
import type { CameraTrack } from '../camera/world';
import { drawingOf } from './clip';
import type { MotionHistory } from './motionHistory';

/** The one that best names an accident comes first. */
const INCIDENTS: RaceEvent['kind'][] = ['contact', 'spin', 'off', 'slow'];
const MAX_MISSED = 30;

export const isIncident = (event: RaceEvent): boolean =>
  INCIDENTS.includes(event.kind) && !(event.kind === 'contact' && event.severity === 'light');

export interface Missed {
  /** In the order they were announced. One accident is often several. */
  events: RaceEvent[];
  /** The best place in its class that any of its cars held. */
  position: number;
  /** Undefined until the moment is over. */
  clip?: Clip;
  due: boolean;
  shown: boolean;
}

const keyMs = ({ events }: Missed): number => Math.min(...events.map(({ timeMs }) => timeMs));

/** The incidents and passes whose cars were not on air, each with its clip. */
export class MissedMoments {
  #all: Missed[] = [];

  constructor(
    private readonly race: Race,
    private readonly track: CameraTrack,
    private readonly history: MotionHistory,
  ) {}

  /** Newest first. */
  get ready(): (Missed & { clip: Clip })[] {
    return this.#all
      .filter((missed): missed is Missed & { clip: Clip } => missed.clip !== undefined)
      .sort((a, b) => b.clip.timeMs - a.clip.timeMs);
  }

  onEvent(event: RaceEvent): void {
    if (event.kind !== 'overtake' && !isIncident(event)) return;
    const rows = this.race.rows().filter(({ id }) => event.cars.includes(id));
    const onAir = this.history.onAirAt(event.timeMs);
    if (rows.some(({ plid }) => onAir.includes(plid))) return;
    const position = Math.min(...rows.map(({ classPosition }) => classPosition));
    const sameAccident = (other: RaceEvent): boolean =>
      isIncident(other) &&
      Math.abs(other.timeMs - event.timeMs) < CLIP_SIDE_MS &&
      other.cars.some((id) => event.cars.includes(id));
    const known = this.#all.find(({ events }) => events.some(sameAccident));
    if (!known) this.#all = [...this.#all, { events: [event], position, due: true, shown: false }].slice(-MAX_MISSED);
    // A place that an accident cost is no pass of its own.
    else if (isIncident(event)) {
      Object.assign(known, { events: [...known.events, event], position: Math.min(position, known.position), due: true });
    }
  }

  /** Cuts the clips of moments that are over. True if there were any. */
  update(): boolean {
    const over = this.#all.filter((missed) => missed.due && this.history.latestMs >= keyMs(missed) + CLIP_SIDE_MS);
    for (const missed of over) Object.assign(missed, { due: false, clip: this.#clipOf(missed) ?? missed.clip });
    return over.length > 0;
  }

  /** Keeps only the finished clips from before a time. */
  forgetFrom(timeMs: number): void {
    this.#all = this.#all.filter((missed) => missed.clip && keyMs(missed) < timeMs);
  }

  #clipOf(missed: Missed): Clip | undefined {
    const events = missed.events.toSorted((a, b) => INCIDENTS.indexOf(a.kind) - INCIDENTS.indexOf(b.kind));
    const { kind, lap, text } = events[0]!;
    const rows = this.race.rows();
    // After a contact, the picture stays with the car that came off worst.
    const ids = new Set(events.toSorted((a, b) => a.cars.length - b.cars.length).flatMap(({ cars }) => cars));
    const involved = [...ids].flatMap((id) => rows.find((row) => row.id === id) ?? []);
    const timeMs = keyMs(missed);
    const drawing = drawingOf(timeMs, involved, { history: this.history, rows, course: this.track.course });
    const id = missed.events[0]!.id;
    return drawing && { id, kind: kind === 'overtake' ? 'pass' : 'incident', timeMs, lap, text, ...drawing };
  }
}
