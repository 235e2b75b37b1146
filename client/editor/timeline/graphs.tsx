import { memo, type ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { CameraPath } from '../../../shared/protocol/paths';
import { distance } from '../../../shared/vector';
import { compiled } from '../state/store';

const TICKS_MS = [100, 200, 500, 1000, 2000, 5000, 10_000, 30_000, 60_000, 300_000, 1_800_000];
const SPEED_SAMPLES = 600;

export const percent = (timeMs: number, spanMs: number): string => `${(100 * timeMs) / spanMs}%`;

export const Ruler = memo(function Ruler({ spanMs, zoom }: { spanMs: number; zoom: number }): ReactNode {
  const tickMs = TICKS_MS.find((ms) => spanMs / ms <= 20 * zoom) ?? 7_200_000;
  return Array.from({ length: Math.ceil(spanMs / tickMs) }, (_, index) => (
    <span key={index} className="tick" style={{ left: percent(index * tickMs, spanMs) }}>
      {spanMs > 90_000 && tickMs >= 1000 ? formatClock(index * tickMs) : (index * tickMs) / 1000}
    </span>
  ));
});

/** How fast the camera travels, which shows a lurch or a stall before the audience does. */
export const SpeedGraph = memo(function SpeedGraph({ path, spanMs }: { path: CameraPath; spanMs: number }): ReactNode {
  const { durationMs, keyedPoseAt, cutsBetween } = compiled(path);
  if (path.keys.length < 2) return null;
  const stepMs = durationMs / SPEED_SAMPLES;
  const speeds = Array.from({ length: SPEED_SAMPLES }, (_, index) => {
    const fromMs = index * stepMs;
    const toMs = (index + 1) * stepMs;
    const metres = cutsBetween(fromMs, toMs) ? 0 : distance(keyedPoseAt(fromMs).position, keyedPoseAt(toMs).position);
    return (metres * 1000) / stepMs;
  });
  const top = Math.max(...speeds);
  const outline = speeds.map((speed, index) => `${index + 0.5},${(100 - (88 * speed) / (top || 1)).toFixed(1)}`);
  return (
    <>
      <svg
        className="speed"
        viewBox={`0 0 ${SPEED_SAMPLES} 100`}
        preserveAspectRatio="none"
        style={{ width: percent(durationMs, spanMs) }}
      >
        <polygon points={`0,100 ${outline.join(' ')} ${SPEED_SAMPLES},100`} />
      </svg>
      <span className="top-speed">Speed, up to {(top * 3.6).toFixed(0)} km/h</span>
    </>
  );
});
