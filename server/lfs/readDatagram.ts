// OutGauge and OutSim have no header: only the size tells them apart. Each may end in a 4-byte id.
import type { GameEvent } from '../../shared/game/events';
import { clamp } from '../../shared/maths';

const GAUGE_SIZES = [92, 96];
const MOTION_SIZES = [64, 68];
const GRAVITY = 9.81;

export function readDatagram(datagram: Buffer): GameEvent | undefined {
  const float = (at: number): number => {
    const value = datagram.readFloatLE(at);
    return Number.isFinite(value) ? value : 0;
  };
  const share = (at: number): number => clamp(float(at), 0, 1);

  if (GAUGE_SIZES.includes(datagram.length)) {
    return {
      type: 'gauges',
      gear: datagram.readUInt8(10) - 1,
      plid: datagram.readUInt8(11),
      speed: float(12),
      rpm: float(16),
      fuel: share(28),
      throttle: share(48),
      brake: share(52),
      clutch: share(56),
    };
  }
  if (MOTION_SIZES.includes(datagram.length)) {
    // The acceleration is in the world's axes.
    const heading = float(16);
    const east = float(28);
    const north = float(32);
    return {
      type: 'motion',
      lateralG: (east * Math.cos(heading) + north * Math.sin(heading)) / GRAVITY,
      longitudinalG: (north * Math.cos(heading) - east * Math.sin(heading)) / GRAVITY,
    };
  }
  return undefined;
}
