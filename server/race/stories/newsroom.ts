import type { RaceEvent } from '../../../shared/protocol/race';
import type { Entrant } from '../ledger/entrant';
import { SEVERITIES } from './contacts';
import { EventLog, type Logged } from './eventLog';
import { wordsFor, type Story } from './story';

/** Within this time, a story of the same kind about the same cars is the same story. */
const SAME_STORY_MS: Partial<Record<RaceEvent['kind'], number>> = { contact: 2000, battle: 180_000 };
const USUALLY_SAME_MS = 6000;

export interface Reporter {
  nameOf(entrant: Entrant): string;
  classOf(entrant: Entrant): string;
  announce(event: RaceEvent): void;
}

/** Words each story, logs it, and announces it once however often its moment is played. */
export class Newsroom {
  readonly log = new EventLog();
  #count = 0;

  constructor(
    private readonly sessionId: string,
    private readonly reporter: Reporter,
  ) {}

  /** `live` is false for what a seek ran through. A story without a key is known by its kind, cars and time. */
  file(story: Story, live: boolean, key?: string): void {
    const known = key === undefined ? this.#likeOf(story) : this.log.get(key);
    if (known && (known.announced || !live)) return;
    const { about, ...detail } = story;
    const { reporter } = this;
    const [main] = about;
    const id = known?.event.id ?? `${this.sessionId}-${++this.#count}`;
    const names = about.map((entrant) => reporter.nameOf(entrant));
    const atLine = story.kind === 'fastestLap' || story.kind === 'finish';
    const event: RaceEvent = {
      ...detail,
      id,
      timeMs: Math.max(0, Math.round(story.timeMs)),
      lap: (main?.laps ?? 0) + (atLine ? 0 : 1),
      cars: about.map((entrant) => entrant.id),
      text: wordsFor(story, names, main ? reporter.classOf(main) : ''),
    };
    this.log.put({ event, key: known?.key ?? key ?? id, announced: live });
    if (live) reporter.announce(event);
  }

  #likeOf(story: Story): Logged | undefined {
    const cars = story.about.map(({ id }) => id);
    const withinMs = SAME_STORY_MS[story.kind] ?? USUALLY_SAME_MS;
    const alike = this.log.like(story.kind, cars, story.timeMs, withinMs);
    if (story.kind === 'battle')
      return alike[0] ?? this.log.like('battle', cars.toReversed(), story.timeMs, withinMs)[0];
    // Cars that touch keep touching, and only a harder hit is more news.
    const asHard = ({ event }: Logged): boolean =>
      event.kind !== 'contact' ||
      story.kind !== 'contact' ||
      SEVERITIES.indexOf(event.severity) >= SEVERITIES.indexOf(story.severity);
    return alike.find(asHard);
  }
}
