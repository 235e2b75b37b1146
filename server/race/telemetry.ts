import type { GameEvent, GameEventOf } from '../../shared/game/events';
import type { ChannelValue } from '../../shared/protocol';
import { Signal } from '../../shared/signal';
import type { Frame } from './types';

/** The game just stops sending gauges when the view leaves the cockpit. */
const STALE_MS = 1000;
const NO_VIEW = { plid: null, view: null, freeView: false };

/** The car that the game shows, with its speed and, while they keep coming, its gauges. */
export class Telemetry {
  readonly changed = new Signal();
  readonly viewChanged = new Signal();
  viewed: ChannelValue<'viewed'> = NO_VIEW;

  #frame: Frame = { timeMs: 0, cars: [] };
  #gauges: (GameEventOf<'gauges'> & { atMs: number }) | undefined;
  #motion: (GameEventOf<'motion'> & { atMs: number }) | undefined;

  onFrame(frame: Frame): void {
    this.#frame = frame;
    this.changed.emit();
  }

  apply(event: GameEvent): void {
    const atMs = this.#frame.timeMs;
    if (event.type === 'gauges') this.#gauges = { ...event, atMs };
    else if (event.type === 'motion') this.#motion = { ...event, atMs };
    else if (event.type === 'state') {
      this.#view({ plid: event.viewPlid || null, view: event.view, freeView: event.freeView });
    } else if (event.type === 'disconnected' || event.type === 'sourceChanged') this.#view(NO_VIEW);
    else return;
    this.changed.emit();
  }

  read(): ChannelValue<'telemetry'> {
    const car = this.#frame.cars.find(({ plid }) => plid === this.viewed.plid);
    if (!car) return null;
    const gauges = this.#gauges?.plid === car.plid ? this.#fresh(this.#gauges) : undefined;
    const motion = this.#fresh(this.#motion);
    return {
      plid: car.plid,
      speed: car.speed,
      gauges: gauges
        ? { gear: gauges.gear, rpm: gauges.rpm, throttle: gauges.throttle, brake: gauges.brake, clutch: gauges.clutch }
        : null,
      forces: motion ? { lateral: motion.lateralG, longitudinal: motion.longitudinalG } : null,
    };
  }

  #fresh<Reading extends { atMs: number }>(reading: Reading | undefined): Reading | undefined {
    return reading && Math.abs(this.#frame.timeMs - reading.atMs) <= STALE_MS ? reading : undefined;
  }

  #view(viewed: ChannelValue<'viewed'>): void {
    // OutSim does not say which car it is about.
    if (viewed.plid !== this.viewed.plid) this.#motion = undefined;
    this.viewed = viewed;
    this.viewChanged.emit();
  }
}
