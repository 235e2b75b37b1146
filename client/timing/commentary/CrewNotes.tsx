import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { useWords } from '../../common/useWords';
import './commentary.css';

/** The server sends this channel only to the crew. It keeps its height, so that a cut moves nothing below it. */
export function CrewNotes(): ReactNode {
  const { t } = useWords();
  const onAir = useChannel('driverNotes');
  if (!onAir) return null;
  const title = t('talk.notes', { driver: onAir.driver ?? '–' });
  return (
    <section className="commentary crew-notes" aria-label={title}>
      <h2>{title}</h2>
      <p key={onAir.driver} className="scrolls" tabIndex={0}>
        {onAir.notes}
      </p>
    </section>
  );
}
