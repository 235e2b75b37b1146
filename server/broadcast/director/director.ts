import type { CarPosition } from '../../../shared/game/events';
import type { Shot } from '../../../shared/protocol/camera';
import { MAX_SUGGESTIONS, type DirectorStyle } from '../../../shared/protocol/director';
import type { RaceEvent, Session, TimingRow } from '../../../shared/protocol/race';
import type { Official } from '../../../shared/protocol/raceControl';
import type { Frame } from '../../race';
import { Airtime } from './airtime';
import { angleFor, shotOf, suits, type Angle } from './cameraChoice';
import { Fights } from './fights';
import { Incidents } from './incidents';
import { isRival, MIN_HOLD_MS, PACES, Pacing } from './pacing';
import { rankStories } from './stories';
import type { RaceSnapshot, Story } from './story';
import { Preferences } from './preferences';

export interface Cut {
  shot: Shot;
  reason: string;
}

interface RaceView {
  session(): Session;
  rows(): TimingRow[];
  officials(): Official[];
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
  readonly #finishedAtMs = new Map<string, number>();
  #airtime = new Airtime();
  #incidents = new Incidents();
  #pacing = new Pacing();
  #stories: Story[] = [];
  #order: { session: Session; rows: TimingRow[]; atMs: number } | undefined;
  #nowMs = -Infinity;
  #neutralisedAtMs: number | undefined;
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
    if (event.kind === 'finish') for (const id of event.cars) this.#finishedAtMs.set(id, event.timeMs);
    this.#incidents.onEvent(event);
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
    this.#subject = this.#camera = this.#order = this.#neutralisedAtMs = undefined;
    this.#stories = [];
    this.#fights.forget();
    this.#finishedAtMs.clear();
    this.#airtime = new Airtime();
    this.#incidents = new Incidents();
    this.#pacing = new Pacing();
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
    const onAir = this.#subject && this.storyOf(this.#subject.plid);
    this.#airtime.update(nowMs, rows, onAir?.row, onAir?.other);
    this.#incidents.update(nowMs, this.#order.rows, onAir?.row);
    const fighting = session.kind === 'race' && !session.neutralised;
    this.#neutralisedAtMs = session.neutralised ? (this.#neutralisedAtMs ?? nowMs) : undefined;
    const snapshot = {
      nowMs,
      session,
      rows,
      fights: fighting ? this.#fights.update(nowMs, rows, byPlid) : [],
      neutralised: this.#neutralised(rows, byPlid),
      finishedAtMs: this.#finishedAtMs,
      airtime: this.#airtime,
    };
    this.#stories = rankStories(snapshot, this.#incidents.stories(snapshot), onAir, ({ row }) => {
      const preference = this.preferences.isLocked(row) ? undefined : this.preferences.preferenceFor(row);
      return preference === 'ignore' ? 0 : preference === 'favour' ? FAVOUR : 1;
    });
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
      this.#pacing.onNewSubject(nowMs);
    }

    const camera = this.#camera;
    const ageMs = nowMs - (camera?.sinceMs ?? 0);
    // A new camera is wasted on a story that is about to give way.
    const secure =
      this.preferences.isLocked(story.row) ||
      !this.#stories.some((one) => isRival(one, story) && one.worth > story.worth);
    const calm = !story.unfolding && !story.imminent;
    const settled = ageMs >= MIN_HOLD_MS && calm && (secure || ageMs >= 1.5 * PACES[this.style].angleMs);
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

  #neutralised(rows: readonly TimingRow[], cars: ReadonlyMap<number, CarPosition>): RaceSnapshot['neutralised'] {
    const sinceMs = this.#neutralisedAtMs;
    if (sinceMs === undefined) return undefined;
    // A camera car or a spare safety car may be parked beside the track.
    const isOut = ({ plid, status }: Official): boolean => status === 'running' && (cars.get(plid)?.speed ?? 0) > 1;
    return { sinceMs, cause: this.#incidents.causeOf(sinceMs, rows), officials: this.race.officials().filter(isOut) };
  }

  #chooseStory(): Story | undefined {
    const locked = this.#stories.find(({ row }) => this.preferences.isLocked(row));
    const onAir = this.#subject && this.storyOf(this.#subject.plid);
    if (locked || !onAir || !this.#subject) return locked ?? this.#stories[0];
    const rival = this.#stories.find((story) => isRival(story, onAir));
    // A new subject straight after a new camera would be two cuts in a row.
    const sinceCutMs = this.#nowMs - (this.#camera?.sinceMs ?? -Infinity);
    if (!rival || sinceCutMs < 1500) return onAir;
    return this.#pacing.shouldCut(onAir, rival, this.#subject.sinceMs, this.#nowMs, PACES[this.style]) ? rival : onAir;
  }
}
