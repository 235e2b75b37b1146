import { memo, useState, type CSSProperties, type PointerEvent, type ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import { clamp } from '../../../shared/maths';
import { useChannel, useChannelPart } from '../../common/channels';
import { act } from '../shell/act';
import { thinned } from './thinned';

const MAX_LAP_LABELS = 30;

const percent = (ms: number, lengthMs: number): string => `${clamp(ms / lengthMs, 0, 1) * 100}%`;

interface PinProps {
  className: string;
  label: string;
  left: string;
  onClick: () => Promise<unknown>;
}

/** The keyboard reaches each of these by its own keys, so they are not tab stops. */
const Pin = ({ className, label, left, onClick }: PinProps): ReactNode => (
  <button
    type="button"
    tabIndex={-1}
    className={`timeline-pin ${className}`}
    title={label}
    aria-label={label}
    style={{ left }}
    onClick={() => void onClick()}
  />
);

const Landmarks = memo(function Landmarks({ lengthMs }: { lengthMs: number }): ReactNode {
  const timeline = useChannel('replayTimeline');
  const paths = useChannelPart('paths', (value) => value.paths) ?? [];
  const totalLaps = useChannelPart('session', ({ laps }) => laps);
  const offsetMs = useChannelPart('replay', (value) => value.offsetMs) ?? 0;
  if (!timeline) return null;
  const { laps, events, marks, loop, eventId, returnMs } = timeline;
  const at = (ms: number): string => percent(ms, lengthMs);
  const labelEvery = Math.ceil((totalLaps ?? laps.length) / MAX_LAP_LABELS);
  const shownLaps = laps.filter(({ lap }) => (lap - 1) % labelEvery === 0 && lap <= (totalLaps ?? lap));
  const fromMs = loop.inMs ?? loop.outMs;
  const toMs = loop.outMs ?? loop.inMs;
  return (
    <>
      {fromMs !== null && toMs !== null && (
        <i
          className={`timeline-loop ${loop.on ? 'is-on' : ''}`}
          style={{ left: at(fromMs), width: at(toMs - fromMs) }}
        />
      )}
      {shownLaps.map(({ lap, timeMs }) => (
        <i key={lap} className="timeline-lap" style={{ left: at(timeMs) }}>
          {lap}
        </i>
      ))}
      {returnMs !== null && <i className="timeline-return" style={{ left: at(returnMs) }} />}
      {thinned(events, lengthMs, eventId).map(({ id, kind, timeMs, text }) => (
        <Pin
          key={id}
          className={`is-event is-${kind} ${id === eventId ? 'is-chosen' : ''}`}
          label={`${formatClock(timeMs)} ${text}`}
          left={at(timeMs)}
          onClick={() => act('replay.event', { id })}
        />
      ))}
      {marks.map(({ timeMs, name }) => (
        <Pin
          key={timeMs}
          className="is-mark"
          label={`${formatClock(timeMs)} ${name ?? 'Mark'}`}
          left={at(timeMs)}
          onClick={() => act('replay.seek', { timeMs })}
        />
      ))}
      {paths.map(
        ({ name, replayAtMs, durationMs }) =>
          replayAtMs !== null &&
          replayAtMs + offsetMs + durationMs >= 0 &&
          replayAtMs + offsetMs <= lengthMs && (
            <Pin
              key={name}
              className="is-path"
              label={`Path: ${name}`}
              left={at(replayAtMs + offsetMs)}
              onClick={() => act('replay.path', { name })}
            />
          ),
      )}
    </>
  );
});

interface Props {
  timeMs: number;
  furthestMs: number;
  lengthMs: number;
}

export function Timeline({ timeMs, furthestMs, lengthMs }: Props): ReactNode {
  const [pointedMs, setPointedMs] = useState<number | null>(null);
  const at = (ms: number): CSSProperties => ({ left: percent(ms, lengthMs) });
  function timeUnder({ currentTarget, clientX }: PointerEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return Math.round(clamp((clientX - left) / width, 0, 0.999) * lengthMs);
  }
  return (
    <div className="timeline" role="group" aria-label="Timeline">
      {/* A search can take the game a while, so a drag seeks only where it ends. */}
      <div
        className="timeline-track"
        onPointerDown={(event) => event.button === 0 && event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) => setPointedMs(timeUnder(event))}
        onPointerLeave={() => setPointedMs(null)}
        onPointerUp={(event) => {
          if (event.currentTarget.hasPointerCapture(event.pointerId))
            void act('replay.seek', { timeMs: timeUnder(event) });
        }}
      />
      <i className="timeline-seen" style={{ width: percent(furthestMs, lengthMs) }} />
      <Landmarks lengthMs={lengthMs} />
      <i className="timeline-head" style={at(timeMs)} />
      {pointedMs !== null && (
        <i className="timeline-pointer" style={at(pointedMs)}>
          {formatClock(pointedMs)}
        </i>
      )}
    </div>
  );
}
