import { CLIP_SIDE_MS, CLIP_STEP_MS } from '../../../shared/graphics/clipTime';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { Clip } from '../../../shared/protocol/reconstruction';
import { distance } from '../../../shared/vector';
import type { Race } from '../../race';
import type { CameraTrack } from '../camera/world';
import { drawingOf, type Drawing } from './clip';
import type { MotionHistory } from './motionHistory';

/** The one that best names an accident comes first. */
const INCIDENTS: RaceEvent['kind'][] = ['contact', 'spin', 'off', 'slow'];
const MAX_OF_A_KIND = 20;
/** A car this near, between their middles, so shortly before another's trouble is part of it. */
const TOUCHING_M = 4;
const CAUSE_MS = 2500;

export const isIncident = (event: RaceEvent): boolean =>
  INCIDENTS.includes(event.kind) && !(event.kind === 'contact' && event.severity === 'light');

/** Drawing takes milliseconds and few clips are ever shown, so it waits until one is. */
export type UndrawnClip = Omit<Clip, keyof Drawing> & { draw: () => Drawing };

export interface Missed {
  /** In the order they were announced. One accident is often several. */
  events: RaceEvent[];
  /** The best place in its class that any of its cars held. */
  position: number;
  /** Undefined until the moment is over. */
  clip?: UndrawnClip;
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
  get ready(): (Missed & { clip: UndrawnClip })[] {
    return this.#all
      .filter((missed): missed is Missed & { clip: UndrawnClip } => missed.clip !== undefined)
      .sort((a, b) => b.clip.timeMs - a.clip.timeMs);
  }

  onEvent(announced: RaceEvent): void {
    if (announced.kind !== 'overtake' && !isIncident(announced)) return;
    const event = announced.cars.length === 1 ? this.#withTouch(announced) : announced;
    const rows = this.race.rows().filter(({ id }) => event.cars.includes(id));
    const onAir = this.history.onAirAt(event.timeMs);
    if (rows.some(({ plid }) => onAir.includes(plid))) return;
    const position = Math.min(...rows.map(({ classPosition }) => classPosition));
    const sameAccident = (other: RaceEvent): boolean =>
      isIncident(other) &&
      Math.abs(other.timeMs - event.timeMs) < CLIP_SIDE_MS &&
      other.cars.some((id) => event.cars.includes(id));
    const known = this.#all.find(({ events }) => events.some(sameAccident));
    if (!known) this.#add({ events: [event], position, due: true, shown: false });
    // A place that an accident cost is no pass of its own.
    else if (isIncident(event)) {
      Object.assign(known, {
        events: [...known.events, event],
        position: Math.min(position, known.position),
        due: true,
      });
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

  /** Each kind has its own limit, or the passes that follow a crash would push it off the list. */
  #add(missed: Missed): void {
    this.#all.push(missed);
    const alike = this.#all.filter(({ events }) => isIncident(events[0]!) === isIncident(missed.events[0]!));
    if (alike.length > MAX_OF_A_KIND) this.#all = this.#all.filter((other) => other !== alike[0]);
  }

  /** The game may report no contact, so a car's trouble is traced back to its closest brush with another. */
  #withTouch(event: RaceEvent): RaceEvent {
    const rows = this.race.rows().filter(({ status }) => status !== 'out');
    const main = rows.find(({ id }) => id === event.cars[0]);
    let closest = { awayM: TOUCHING_M, event };
    for (let timeMs = event.timeMs - CAUSE_MS; main && timeMs <= event.timeMs; timeMs += CLIP_STEP_MS) {
      const pose = this.history.poseAt(main.plid, timeMs);
      for (const row of rows) {
        const other = row === main ? undefined : this.history.poseAt(row.plid, timeMs);
        const awayM = pose && other ? distance(pose, other) : Infinity;
        if (awayM < closest.awayM) closest = { awayM, event: { ...event, timeMs, cars: [main.id, row.id] } };
      }
    }
    return closest.event;
  }

  #clipOf(missed: Missed): UndrawnClip | undefined {
    const events = missed.events.toSorted((a, b) => INCIDENTS.indexOf(a.kind) - INCIDENTS.indexOf(b.kind));
    const event = events[0]!;
    const { kind, lap, text } = event;
    const rows = this.race.rows();
    // After a contact, the picture stays with the car that came off worst.
    const ids = new Set(
      events
        .toSorted((a, b) => Number(a.kind === 'contact') - Number(b.kind === 'contact'))
        .flatMap(({ cars }) => cars),
    );
    const involved = [...ids].flatMap((id) => rows.find((row) => row.id === id) ?? []);
    const timeMs = keyMs(missed);
    const key = involved[0] && this.history.poseAt(involved[0].plid, timeMs);
    if (!key) return undefined;
    const history = this.history.between(timeMs - CLIP_SIDE_MS, timeMs + CLIP_SIDE_MS);
    const { course } = this.track;
    const draw = (): Drawing => drawingOf(timeMs, involved, key, { history, rows, course });
    const id = missed.events[0]!.id;
    return { id, kind: kind === 'overtake' ? 'pass' : 'incident', timeMs, lap, text, event, draw };
  }
}
