import { memo, type MouseEvent, type ReactNode } from 'react';
import type { RaceEvent } from '../../../shared/protocol/race';
import { useChannel, useChannelPart } from '../../common/channels';
import { Key, useActions } from '../keys';
import { busOf, pickActions, pickOn, type MixerPick } from '../mixer/buses';
import { plidOfRow } from '../mixer/tally';
import { act, attempt } from '../shell/act';
import { Panel } from '../shell/Panel';

const MAX_SHOWN = 100;

function pickOf(event: RaceEvent | undefined): MixerPick {
  const plid = plidOfRow(event?.cars[0]);
  if (plid === undefined) throw new Error('There is no car to show for that yet.');
  return { plid, withPlid: plidOfRow(event?.cars[1]) };
}

const EventRow = memo(function EventRow({ event, inReplay }: { event: RaceEvent; inReplay: boolean }): ReactNode {
  const choose = (click: MouseEvent): Promise<boolean> =>
    inReplay ? act('replay.event', { id: event.id }) : attempt(() => pickOn(busOf(click), pickOf(event)));
  return (
    <li className={`event is-${event.kind}`}>
      <button type="button" tabIndex={-1} title={event.text} onClick={(click) => void choose(click)}>
        <span className="event-lap">L{event.lap}</span>
        <span className="words">{event.text}</span>
        {inReplay && <span className="event-replay">Replay</span>}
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
  const inReplay = useChannelPart('replay', ({ loaded }) => loaded) ?? false;
  const latest = (): MixerPick => pickOf(events.find(({ cars }) => cars.length > 0));
  useActions(pickActions({ id: 'event', what: 'the car of the latest event', key: 'KeyV', pick: latest }));
  return (
    <Panel title="Events" className="events" tools={<Key action="preview.event" />}>
      {events.length === 0 ? (
        <p className="empty">Overtakes, incidents and pit stops appear here. Click one to see it.</p>
      ) : (
        <ol className="panel-list" tabIndex={-1}>
          {events.map((event) => (
            <EventRow key={event.id} event={event} inReplay={inReplay} />
          ))}
        </ol>
      )}
    </Panel>
  );
}
