import { memo, type ReactNode } from 'react';
import { formatClock } from '../../shared/format';
import type { RaceEvent, TimingRow } from '../../shared/protocol/race';
import { useChannel, useChannelPart } from '../common/channels';
import { selectCar } from './view';

const KINDS: Record<RaceEvent['kind'], [title: string, tone: string]> = {
  start: ['Start', 'personal'],
  overtake: ['Pass', 'personal'],
  leadChange: ['Lead', 'personal'],
  battle: ['Battle', 'dim'],
  contact: ['Contact', 'slower'],
  spin: ['Spin', 'slower'],
  off: ['Off', 'slower'],
  slow: ['Slow', 'slower'],
  speeding: ['Speeding', 'slower'],
  stopped: ['Stopped', 'slower'],
  pitStop: ['Pit', 'blue'],
  driverSwap: ['Swap', 'blue'],
  fastestLap: ['Fastest', 'overall'],
  penalty: ['Penalty', 'red'],
  control: ['Control', 'slower'],
  message: ['Control', ''],
  retirement: ['Out', 'red'],
  finalLap: ['Final lap', ''],
  finish: ['Finish', ''],
};

const Entry = memo(function Entry({ event, startMs }: { event: RaceEvent; startMs: number }): ReactNode {
  const [title, tone] = KINDS[event.kind];
  return (
    <li onClick={() => selectCar(event.cars[0] ?? null)}>
      <time>{formatClock(event.timeMs - startMs)}</time>
      <b className={tone}>{title}</b>
      <span>{event.text}</span>
    </li>
  );
});

/** With `rows`, only what concerns those cars or the whole field. */
export function EventFeed({ rows }: { rows: TimingRow[] | null }): ReactNode {
  const startMs = useChannelPart('session', ({ startedAtMs }) => startedAtMs) ?? 0;
  const shown = ({ cars }: RaceEvent): boolean =>
    !rows || cars.length === 0 || rows.some(({ id }) => cars.includes(id));
  const events = (useChannel('events') ?? []).filter(shown).reverse();
  return (
    <section className="feed" aria-label="Events">
      <h2>Events</h2>
      {events.length === 0 && <p className="empty">Passes, stops and incidents appear here as they happen.</p>}
      <ol className="scrolls" tabIndex={0} hidden={events.length === 0}>
        {events.map((event) => (
          <Entry key={event.id} event={event} startMs={startMs} />
        ))}
      </ol>
    </section>
  );
}
