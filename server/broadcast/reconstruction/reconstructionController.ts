import type { GameLink } from '../../../shared/game/link';
import type { Mode } from '../../../shared/graphics/catalogue';
import { PLAYS_MS } from '../../../shared/graphics/clipTime';
import { secondCarOf } from '../../../shared/mixer/shots';
import type { Clip, MissedMoment, Playback } from '../../../shared/protocol/reconstruction';
import { notFound, notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import type { Race } from '../../race';
import type { CameraTrack } from '../camera/world';
import type { Clock } from '../clock';
import type { ProgrammeController } from '../programme';
import { isIncident, MissedMoments, type Missed, type UndrawnClip } from './missedMoments';
import { MotionHistory } from './motionHistory';

/** A lull has no incident this recent, and no cars this close in a fight for one of these places. */
const AFTER_INCIDENT_MS = 12_000;
const FIGHT_GAP_MS = 700;
const FRONT_PLACES = 3;
/** By itself it shows only recent news of the leading cars, and not too often. */
const NEWS_MS = 90_000;
const NEWS_PLACES = 10;
const BETWEEN_MS = 90_000;

interface Parts {
  race: Race;
  programme: ProgrammeController;
  onAirGame: GameLink;
  clock: Clock;
  track: CameraTrack;
  /** Whether the director is on Auto. */
  directing: () => boolean;
  /** Whether a scan has shown that there is something to see between these race times. */
  momentPlanned: (fromMs: number, toMs: number) => boolean;
}

/** Keeps what the camera missed, and plays its reconstructions. Like a caption, one plays by the wall clock. */
export class ReconstructionController {
  readonly changed = new Signal();
  /** The operator has started or stopped one. */
  readonly switched = new Signal();
  readonly #history = new MotionHistory();
  readonly #moments: MissedMoments;
  #playing: { clip: Clip; sinceWallMs: number; byOperator: boolean } | undefined;
  #incidentMs = -Infinity;
  #shownMs = -Infinity;

  constructor(private readonly parts: Parts) {
    const { race, track } = parts;
    this.#moments = new MissedMoments(race, track, this.#history);
    const onAir = (): number[] => this.#carsOnAir();
    race.samples.on((frame) => this.#history.add(frame, onAir));
    race.announced.on((event) => {
      this.#moments.onEvent(event);
      if (isIncident(event)) this.#incidentMs = race.timeMs;
    });
    race.jumped.on(({ toMs }) => this.#forgetFrom(toMs));
    race.ending.on(() => this.#forgetFrom(-Infinity));
  }

  get missed(): MissedMoment[] {
    return this.#moments.ready.map(({ clip: { id, kind, timeMs, lap, text }, shown }) => ({
      id,
      kind,
      timeMs,
      lap,
      text,
      shown,
    }));
  }

  get playback(): Playback | null {
    return this.#playing ? { clip: this.#playing.clip, elapsedMs: Math.round(this.#elapsedMs) } : null;
  }

  /** Who put on the one that is playing. */
  get playingBy(): 'operator' | 'auto' | undefined {
    return this.#playing && (this.#playing.byOperator ? 'operator' : 'auto');
  }

  /** Without `id`, the latest. */
  show(id?: string): void {
    const missed = this.#moments.ready.find(({ clip }) => id === undefined || clip.id === id);
    if (!missed && id !== undefined) throw notFound(`No missed incident or pass has the id "${id}".`);
    if (!missed) throw notNow('The camera has missed no incident or pass in this session.');
    this.#play(missed, true);
    this.switched.emit();
  }

  hide(): void {
    this.#stop();
    this.switched.emit();
  }

  /** Call it a few times a second. `free` says that nothing keeps the graphic off air. */
  update(mode: Mode, free: boolean): void {
    const cut = this.#moments.update();
    const allowed = (): boolean =>
      free && mode !== 'off' && (mode === 'on' || this.parts.directing()) && this.#isLull();
    if (this.#playing) {
      if (this.#elapsedMs >= PLAYS_MS || !(this.#playing.byOperator || allowed())) this.#stop();
    } else if (this.parts.race.timeMs - this.#shownMs >= BETWEEN_MS && allowed()) {
      const { timeMs } = this.parts.race;
      const news = this.#news();
      // It would cover the middle of the picture.
      if (news && !this.parts.momentPlanned(timeMs, timeMs + PLAYS_MS)) this.#play(news, false);
    }
    if (cut || this.#playing) this.changed.emit();
  }

  get #elapsedMs(): number {
    return this.parts.clock.now() - (this.#playing?.sinceWallMs ?? 0);
  }

  #isLull(): boolean {
    const { race, programme } = this.parts;
    const { kind, phase, lap, timeMs, rate, greenAtMs } = race.session();
    if (kind !== 'race' || phase !== 'running' || lap <= 1 || rate !== 1 || !programme.directorMayCut) return false;
    if (timeMs - Math.max(this.#incidentMs, greenAtMs ?? -Infinity) < AFTER_INCIDENT_MS) return false;
    return !race
      .battles()
      .some(({ position, gapsMs }) =>
        gapsMs.some((gapMs, index) => position + index <= FRONT_PLACES && gapMs < FIGHT_GAP_MS),
      );
  }

  /** Incidents before passes, and then the one nearest the front. */
  #news(): (Missed & { clip: UndrawnClip }) | undefined {
    const { timeMs } = this.parts.race;
    const rank = ({ clip, position }: Missed): number => position + (clip?.kind === 'pass' ? NEWS_PLACES : 0);
    return this.#moments.ready
      .filter(({ shown, position, clip }) => !shown && position <= NEWS_PLACES && timeMs - clip.timeMs < NEWS_MS)
      .sort((a, b) => rank(a) - rank(b))[0];
  }

  #play(missed: Missed & { clip: UndrawnClip }, byOperator: boolean): void {
    missed.shown = true;
    this.#shownMs = this.parts.race.timeMs;
    const { draw, ...caption } = missed.clip;
    this.#playing = { clip: { ...caption, ...draw() }, sinceWallMs: this.parts.clock.now(), byOperator };
    this.changed.emit();
  }

  #stop(): void {
    this.#playing = undefined;
    this.changed.emit();
  }

  #forgetFrom(timeMs: number): void {
    this.#history.clear();
    this.#moments.forgetFrom(timeMs);
    this.#incidentMs = this.#shownMs = -Infinity;
    this.#stop();
  }

  #carsOnAir(): number[] {
    const { shot } = this.parts.programme.onAir;
    const { state } = this.parts.onAirGame;
    const plids = shot ? [shot.plid, secondCarOf(shot)] : [state?.freeView ? undefined : state?.viewPlid];
    return plids.filter((plid) => plid !== undefined);
  }
}
