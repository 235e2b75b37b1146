import { memo, type ReactNode } from 'react';
import { formatClock } from '../../shared/format';
import { describeEvent } from '../../shared/language/describeEvent';
import type { RaceEvent, TimingRow } from '../../shared/protocol/race';
import { useChannel, useChannelPart } from '../common/channels';
import { useWords } from '../common/useWords';
import { selectCar } from './view';

const TONES: Record<RaceEvent['kind'], string> = {
  start: 'personal',
  overtake: 'personal',
  leadChange: 'personal',
  battle: 'dim',
  contact: 'slower',
  spin: 'slower',
  off: 'slower',
  slow: 'slower',
  speeding: 'slower',
  stopped: 'slower',
  pitStop: 'blue',
  driverSwap: 'blue',
  fastestLap: 'overall',
  penalty: 'red',
  control: 'slower',
  message: '',
  retirement: 'red',
  finalLap: '',
  finish: '',
};

const Entry = memo(function Entry({ event, startMs }: { event: RaceEvent; startMs: number }): ReactNode {
  const words = useWords();
  return (
    <li onClick={() => selectCar(event.cars[0] ?? null)}>
      <time>{formatClock(event.timeMs - startMs)}</time>
      <b className={TONES[event.kind]}>{words.t(`feed.${event.kind === 'message' ? 'control' : event.kind}`)}</b>
      <span>{describeEvent(event, words)}</span>
    </li>
  );
});

/** With `rows`, only what concerns those cars or the whole field. */
export function EventFeed({ rows }: { rows: TimingRow[] | null }): ReactNode {
  const { t } = useWords();
  const startMs = useChannelPart('session', ({ startedAtMs }) => startedAtMs) ?? 0;
  const shown = ({ cars }: RaceEvent): boolean =>
    !rows || cars.length === 0 || rows.some(({ id }) => cars.includes(id));
  const events = (useChannel('events') ?? []).filter(shown).reverse();
  return (
    <section className="feed" aria-label={t('timing.tab.events')}>
      <h2>{t('timing.tab.events')}</h2>
      {events.length === 0 && <p className="empty">{t('feed.empty')}</p>}
      <ol className="scrolls" tabIndex={0} hidden={events.length === 0}>
        {events.map((event) => (
          <Entry key={event.id} event={event} startMs={startMs} />
        ))}
      </ol>
    </section>
  );
}
