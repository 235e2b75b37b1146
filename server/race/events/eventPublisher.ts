import { ENGLISH } from '../../../shared/language/catalogue';
import { describeEvent } from '../../../shared/language/describeEvent';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { MapPoint } from '../../../shared/vector';
import type { Entrant } from '../ledger/entrant';
import { SEVERITIES } from './contactDetector';
import { EventLog, type Logged } from './eventLog';
import type { EventDraft } from './eventDraft';
import type { Corners } from './eventPlace';

/** Within this time, two events of one kind about the same cars are one event. */
const SAME_EVENT_MS: Partial<Record<RaceEvent['kind'], number>> = { contact: 2000, speeding: 30_000, battle: 180_000 };
const USUALLY_SAME_MS = 6000;

export interface PublisherContext {
  nameOf(entrant: Entrant): string;
  classOf(entrant: Entrant): string;
  /** For an event that is about no car. */
  leader(): Entrant | undefined;
  /** Undefined until those of this session's track are known. */
  corners(): Corners | undefined;
  announce(event: RaceEvent): void;
}

/** Gives each event its text, logs it, and announces it once however often it is replayed. */
export class EventPublisher {
  readonly log = new EventLog();
  #count = 0;

  constructor(
    private readonly sessionId: string,
    private readonly context: PublisherContext,
  ) {}

  /** `live` is false for what a seek passed over. An event without a key is matched by kind, cars and time. Returns it if it is new. */
  publish(draft: EventDraft, live: boolean, key?: string): RaceEvent | undefined {
    const known = key === undefined ? this.#likeOf(draft) : this.log.get(key);
    // A journal gives a contact twice: as the game's packet, and as a note that says where it was.
    if (known && !live && draft.point)
      this.log.put({ ...known, event: this.#worded(known.event, draft.point), point: draft.point });
    if (known && (known.announced || !live)) return undefined;
    const { about, point: seenAt, ...detail } = draft;
    const point = known?.point ?? seenAt;
    const { context } = this;
    const [main] = about;
    const id = known?.event.id ?? `${this.sessionId}-${++this.#count}`;
    const atLine = draft.kind === 'fastestLap' || draft.kind === 'finish';
    const bare: RaceEvent = {
      ...detail,
      id,
      timeMs: Math.max(0, Math.round(draft.timeMs)),
      lap: 'lap' in draft ? Number(draft.lap) : ((main ?? context.leader())?.laps ?? 0) + (atLine ? 0 : 1),
      cars: about.map((entrant) => entrant.id),
      names: about.map((entrant) => context.nameOf(entrant)),
      className: main ? context.classOf(main) : '',
      text: '',
    };
    const event = this.#worded(bare, point);
    this.log.put({ event, key: known?.key ?? key ?? id, announced: live, point });
    if (live) context.announce(event);
    return event;
  }

  /** For when the corners have been found, renamed or moved. */
  reviseCorners(): void {
    this.log.revise(({ event, point }) => (point ? this.#worded(event, point) : event));
  }

  #worded({ corner: noted, ...rest }: RaceEvent, point: MapPoint | undefined): RaceEvent {
    const corners = this.context.corners();
    const corner = point && corners ? corners.placeOf(point) : noted;
    const event = corner ? { ...rest, corner } : rest;
    return { ...event, text: describeEvent(event, ENGLISH) };
  }

  #likeOf(draft: EventDraft): Logged | undefined {
    const cars = draft.about.map(({ id }) => id);
    const withinMs = SAME_EVENT_MS[draft.kind] ?? USUALLY_SAME_MS;
    const alike = this.log.like(draft.kind, cars, draft.timeMs, withinMs);
    if (draft.kind === 'battle')
      return alike[0] ?? this.log.like('battle', cars.toReversed(), draft.timeMs, withinMs)[0];
    // Cars that touch keep touching, so only a harder hit is a new event.
    const asHard = ({ event }: Logged): boolean =>
      event.kind !== 'contact' ||
      draft.kind !== 'contact' ||
      SEVERITIES.indexOf(event.severity) >= SEVERITIES.indexOf(draft.severity);
    return alike.find(asHard);
  }
}
