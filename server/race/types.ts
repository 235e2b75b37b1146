import type { CarPosition } from '../../shared/game/events';
import type { TimingSettings } from '../../shared/protocol/race';

export interface Frame {
  timeMs: number;
  cars: readonly CarPosition[];
}

export interface Jump {
  fromMs: number;
  toMs: number;
}

export const DEFAULT_SETTINGS: TimingSettings = { keepLapsOnRejoin: true, classesBy: 'auto' };
