import { memo, type ReactNode } from 'react';
import type { RaceEvent } from '../../../shared/protocol/race';
import { useChannel } from '../../common/channels';
import { Key, useActions } from '../keys';
import { busOf, pickOn, type Pick } from '../mixer/buses';
import { pickActions } from '../mixer/pickActions';
import { plidOfRow } from '../mixer/tally';
import { attempt } from '../shell/act';
import { Panel } from '../shell/Panel';

const MAX_SHOWN = 100;

function pickOf(event: RaceEvent | undefined): Pick {
  const plid = plidOfRow(event?.cars[0]);
  if (plid === undefined) throw new Error('There is no car to show for that yet.');
  return { plid, withPlid: plidOfRow(event?.cars[1]) };
}

const EventRow = memo(function EventRow({ event }: { event: RaceEvent }): ReactNode {
  return (
    <li className={`event is-${event.kind}`}>
      <button
        type="button"
        tabIndex={-1}
        title={event.text}
        onClick={(click) => void attempt(() => pickOn(busOf(click), pickOf(event)))}
      >
        <span className="event-lap">L{event.lap}</span>
        <span className="words">{event.text}</span>
      </button>
    </li>
  );
});

export function EventLog(): ReactNode {
  // Battles have a panel of their own.
  const events = (useChannel('events') ?? [])
    .filter(({ kind }) => kind !== 'battle')
    .slice(-MAX_SHOWN)
    .reverse();
  const latest = (): Pick => pickOf(events.find(({ cars }) => cars.length > 0));
  useActions(pickActions({ id: 'event', what: 'the car of the latest event', key: 'KeyV', pick: latest }));
  return (
    <Panel title="Events" className="events" tools={<Key action="preview.event" />}>
      {events.length === 0 ? (
        <p className="empty">Overtakes, incidents and pit stops appear here. Click one to see its car.</p>
      ) : (
        <ol className="panel-list" tabIndex={-1}>
          {events.map((event) => (
            <EventRow key={event.id} event={event} />
          ))}
        </ol>
      )}
    </Panel>
  );
}
