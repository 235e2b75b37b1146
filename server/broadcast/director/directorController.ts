import type { ChannelValue } from '../../../shared/protocol';
import type { DirectorChoices, DirectorSettings } from '../../../shared/protocol/director';
import type { TimingRow } from '../../../shared/protocol/race';
import { notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import type { Frame, Race } from '../../race';
import type { ProgrammeController } from '../programme';
import { shotOf } from './cameraChoice';
import { Director } from './director';
import type { Preference } from './preferences';

interface Parts {
  race: Race;
  programme: ProgrammeController;
  settings: Setting<DirectorChoices>;
  inDemo: () => boolean;
  /** Makes Auto's cuts where they were planned ahead. False leaves this moment to the live director. */
  followPlan?: (timeMs: number) => boolean;
}

/** Runs the director in the operator's chosen mode, and puts its cuts on air when the programme allows. */
export class DirectorController {
  readonly changed = new Signal();
  readonly #director: Director;

  constructor(private readonly parts: Parts) {
    const { race, programme, settings } = parts;
    const director = (this.#director = new Director(race));
    settings.changed.on(() => this.changed.emit());
    race.announced.on((event) => director.onEvent(event));
    race.jumped.on(() => director.restart());
    race.samples.on((frame) => this.#onFrame(frame));
    programme.changed.on(({ shot, by }) => {
      if (by === 'game') director.lostShot();
      else if (by !== 'director') director.yieldTo(shot?.plid, race.timeMs);
      // An earlier shot of its own has been put back, as after a review.
      else if (!director.hasShot) director.resume();
      this.changed.emit();
    });
  }

  /** Until the user picks a mode, it directs the demo and leaves every other source alone. */
  get mode(): DirectorSettings['mode'] {
    return this.parts.settings.value.mode ?? (this.parts.inDemo() ? 'auto' : 'manual');
  }

  get state(): ChannelValue<'director'> {
    const { programme, settings } = this.parts;
    const { mode } = this;
    const { preferences, suggestions } = this.#director;
    const plidsWhere = (test: (row: TimingRow) => boolean): number[] => this.#cars.filter(test).map(({ plid }) => plid);
    return {
      mode,
      style: settings.value.style,
      suggestions: (mode === 'manual' ? [] : suggestions).map(({ row, other, reason }) => ({
        plid: row.plid,
        withPlid: other?.plid ?? null,
        name: row.displayName,
        reason,
      })),
      lockedPlid: plidsWhere((row) => preferences.isLocked(row))[0] ?? null,
      favouredPlids: plidsWhere((row) => preferences.preferenceFor(row) === 'favour'),
      ignoredPlids: plidsWhere((row) => preferences.preferenceFor(row) === 'ignore'),
      holdSeconds: mode === 'auto' ? Math.ceil(programme.holdLeftMs / 1000) : 0,
    };
  }

  configure(change: Partial<DirectorSettings>): Promise<void> {
    if (change.mode === 'auto') this.resume();
    return this.parts.settings.update((settings) => ({ ...settings, ...change }));
  }

  /** Ends the operator's hold, and picks a shot afresh. */
  resume(): void {
    this.parts.programme.endHold();
    this.#director.resume();
    this.changed.emit();
  }

  /** For a new source, which may send no positions for a long while, as in a lobby. */
  restart(): void {
    this.#director.restart();
    this.resume();
  }

  /** `rank` counts from 1. With `plid`, it is the suggestion for that car. */
  takeSuggestion(rank: number, plid: number | undefined): void {
    const { programme } = this.parts;
    if (this.mode === 'manual') throw notNow('The director makes suggestions in assisted and auto mode.');
    const story = plid === undefined ? this.#director.suggestions[rank - 1] : this.#director.storyOf(plid);
    if (!story) throw notNow('The director has no such suggestion at the moment.');
    programme.take(shotOf(story, 'track'), { by: 'operator', reason: story.reason });
  }

  lock(plid: number | null): void {
    this.#director.preferences.locked = plid === null ? undefined : this.#carOf(plid);
    this.changed.emit();
  }

  prefer(plid: number, preference: Preference | 'none'): void {
    this.#director.preferences.prefer(this.#carOf(plid), preference);
    this.changed.emit();
  }

  #onFrame(frame: Frame): void {
    const { programme, settings } = this.parts;
    const { mode } = this;
    this.#director.style = settings.value.style;
    if (mode === 'manual' || !this.#director.onFrame(frame)) return;
    this.changed.emit();
    if (mode === 'auto' && this.parts.followPlan?.(frame.timeMs)) {
      return this.#director.yieldTo(programme.onAir.shot?.plid, frame.timeMs);
    }
    const cut = mode === 'auto' && programme.directorMayCut && this.#director.decide();
    if (cut && !programme.takeIfPossible(cut.shot, { by: 'director', reason: cut.reason })) this.#director.lostShot();
  }

  get #cars(): TimingRow[] {
    return this.parts.race.rows().filter(({ status }) => status !== 'out');
  }

  #carOf(plid: number): TimingRow {
    const row = this.#cars.findLast((one) => one.plid === plid);
    if (!row) throw notFound(`No car in this session has PLID ${plid}.`);
    return row;
  }
}
