// Events read from motion, and their withdrawal, are noted: a journal has too few positions to find them again.
import type { MotionNote } from '../../../shared/game/notes';
import type { ControlState } from '../../../shared/game/terms';
import type { SessionState } from '../sessionState';

/** How far back a car's slowing can be put down to the field's. */
const FALSE_ALARM_MS = 60_000;

export function applyMotionNote({ ledger, publisher, nowMs }: SessionState, note: MotionNote): void {
  const about = note.plids.flatMap((plid) => ledger.entries.at(plid) ?? []);
  if (note.type === 'falseAlarm') {
    return publisher.log.remove(
      ({ kind, timeMs, cars }) =>
        note.kinds.includes(kind) &&
        Math.abs(nowMs - timeMs) < FALSE_ALARM_MS &&
        about.some(({ id }) => id === cars[0]),
    );
  }
  const { event } = note;
  const key = event.kind === 'start' ? 'start' : event.kind === 'message' ? `${event.timeMs} ${event.text}` : undefined;
  if (about.length === note.plids.length) publisher.publish({ ...event, about, point: note.point }, false, key);
}

/** The first cars of a field to slow down or park looked as if they had broken down. */
export function withdrawFalseAlarms(session: SessionState, suspected: ControlState): void {
  const unhurt = session.motions.filter((motion) => !session.detectors.incidents.crashed(motion));
  const note: MotionNote = {
    type: 'falseAlarm',
    kinds: suspected === 'redFlag' ? ['slow', 'stopped'] : ['slow'],
    plids: unhurt.filter(({ entrant }) => entrant.present).map(({ entrant }) => entrant.plid),
  };
  applyMotionNote(session, note);
  session.context.note(note);
}
