import type { Shot } from '../../../shared/protocol/camera';
import { MAX_SUGGESTIONS, type DirectorStyle } from '../../../shared/protocol/director';
import type { RaceEvent, Session, TimingRow } from '../../../shared/protocol/race';
import type { Frame } from '../../race';
import { angleFor, shotOf, suits, type Angle } from './cameraChoice';
import { Fights } from './fights';
import { isRival, MIN_HOLD_MS, PACES, shouldCut } from './pacing';
import { INCIDENT_MS, rankStories } from './stories';
import type { Story } from './story';
import { Preferences } from './preferences';

export interface Cut {
  shot: Shot;
  reason: string;
}

interface RaceView {
  session(): Session;
  rows(): TimingRow[];
}

const THINK_MS = 200;
/** The order changes more slowly than the cars move, and costs more to read. */
const ORDER_MS = 600;
const REWORD_MS = 2000;
const FAVOUR = 2.5;

/** The race in, the next shot and its reason out. It knows only what it has been shown, and only game time. */
export class Director {
  style: DirectorStyle = 'calm';
  readonly preferences = new Preferences();

  readonly #fights = new Fights();
  readonly #seenAtMs = new Map<string, number>();
  #events: RaceEvent[] = [];
  #stories: Story[] = [];
  #order: { session: Session; rows: TimingRow[]; atMs: number } | undefined;
  #nowMs = -Infinity;
  #subject: { plid: number; sinceMs: number } | undefined;
  /** Undefined while the shot on air is somebody else's. */
  #camera:
    { angle: Angle; sinceMs: number; turn: number; reason: string; wordedAtMs: number; otherId?: string } | undefined;

  constructor(private readonly race: RaceView) {}

  /** The best stories that are not on air, one for each fight. */
  get suggestions(): Story[] {
    const shown = new Set([this.#subject?.plid]);
    const fresh = this.#stories.filter(({ row, other }) => {
      if (shown.has(row.plid) || (other && shown.has(other.plid))) return false;
      return shown.add(row.plid);
    });
    return fresh.slice(0, MAX_SUGGESTIONS);
  }

  /** Whether the shot on air is the one that it chose last. */
  get hasShot(): boolean {
    return this.#camera !== undefined;
  }

  storyOf(plid: number): Story | undefined {
    return this.#stories.find(({ row }) => row.plid === plid);
  }

  onEvent(event: RaceEvent): void {
    this.#events = [...this.#events.filter(({ timeMs }) => event.timeMs - timeMs < INCIDENT_MS), event];
  }

  /** Somebody else has chosen the shot. */
  yieldTo(plid: number | undefined, nowMs: number): void {
    this.#subject = plid === undefined ? undefined : { plid, sinceMs: nowMs };
    this.#camera = undefined;
  }

  /** The shot that it chose is not on air after all, and has to be taken again. */
  lostShot(): void {
    this.#camera = undefined;
  }

  /** Picks a shot afresh. */
  resume(): void {
    this.#subject = this.#camera = undefined;
  }

  /** After a seek or a new session, what was seen no longer leads up to now. */
  restart(): void {
    this.#nowMs = -Infinity;
    this.#subject = this.#camera = this.#order = undefined;
    this.#events = [];
    this.#stories = [];
    this.#fights.forget();
    this.#seenAtMs.clear();
  }

  /** Weighs the stories of this moment. False if it did so too recently to look again. */
  onFrame({ timeMs: nowMs, cars }: Frame): boolean {
    if (nowMs < this.#nowMs - 1000) this.restart();
    if (nowMs < this.#nowMs + THINK_MS) return false;
    this.#nowMs = nowMs;
    if (!this.#order || nowMs - this.#order.atMs >= ORDER_MS) {
      this.#order = { session: this.race.session(), rows: this.race.rows(), atMs: nowMs };
    }

    const { session } = this.#order;
    const byPlid = new Map(cars.map((car) => [car.plid, car]));
    // A car that has left keeps its row, and a stranger may have its PLID by now.
    const rows = this.#order.rows.filter(
      (row) => byPlid.has(row.plid) && row.status !== 'out' && row.status !== 'garage',
    );
    const snapshot = {
      nowMs,
      session,
      rows,
      fights: session.kind === 'race' ? this.#fights.update(nowMs, rows, byPlid) : [],
      events: this.#events.filter(({ timeMs }) => nowMs - timeMs < INCIDENT_MS),
      unseenMs: (row: TimingRow) => nowMs - (this.#seenAtMs.get(row.id) ?? -Infinity),
    };
    this.#stories = rankStories(snapshot, this.#camera?.otherId, ({ row }) => {
      const preference = this.preferences.isLocked(row) ? undefined : this.preferences.preferenceFor(row);
      return preference === 'ignore' ? 0 : preference === 'favour' ? FAVOUR : 1;
    });
    const onAir = this.#subject && this.storyOf(this.#subject.plid);
    for (const row of [onAir?.row, onAir?.other]) if (row) this.#seenAtMs.set(row.id, nowMs);
    return true;
  }

  /** What to put on air now, if anything should change. The same shot with a new reason is no cut. */
  decide(): Cut | undefined {
    const nowMs = this.#nowMs;
    const story = this.#chooseStory();
    if (!story) return undefined;
    if (story.row.plid !== this.#subject?.plid) {
      this.#subject = { plid: story.row.plid, sinceMs: nowMs };
      this.#camera = undefined;
    }

    const camera = this.#camera;
    const ageMs = nowMs - (camera?.sinceMs ?? 0);
    // A new camera is wasted on a story that is about to give way.
    const secure =
      this.preferences.isLocked(story.row) ||
      !this.#stories.some((one) => isRival(one, story) && one.worth > story.worth);
    const settled = ageMs >= MIN_HOLD_MS && !story.unfolding && (secure || ageMs >= 1.5 * PACES[this.style].angleMs);
    const due = !camera || (settled && (ageMs >= PACES[this.style].angleMs || !suits(camera.angle, story)));
    const retold = camera?.reason !== story.reason || camera.otherId !== story.other?.id;
    if (!due && !(retold && nowMs - camera.wordedAtMs >= REWORD_MS)) return undefined;

    const turn = camera ? camera.turn + (due ? 1 : 0) : 0;
    const [angle, sinceMs] = due ? [angleFor(story, turn), nowMs] : [camera.angle, camera.sinceMs];
    this.#camera = { angle, sinceMs, turn, reason: story.reason, wordedAtMs: nowMs, otherId: story.other?.id };
    return {
      shot: shotOf(story, angle),
      reason: this.preferences.isLocked(story.row) ? `Locked. ${story.reason}` : story.reason,
    };
  }

  #chooseStory(): Story | undefined {
    const locked = this.#stories.find(({ row }) => this.preferences.isLocked(row));
    const onAir = this.#subject && this.storyOf(this.#subject.plid);
    if (locked || !onAir || !this.#subject) return locked ?? this.#stories[0];
    const rival = this.#stories.find((story) => isRival(story, onAir));
    // A new subject straight after a new camera would be two cuts in a row.
    const sinceCutMs = this.#nowMs - (this.#camera?.sinceMs ?? -Infinity);
    const heldMs = this.#nowMs - this.#subject.sinceMs;
    return rival && sinceCutMs >= 1500 && shouldCut(onAir, rival, heldMs, PACES[this.style]) ? rival : onAir;
  }
}
