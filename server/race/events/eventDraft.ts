import { CONTROL_NAMES, type PenaltyKind } from '../../../shared/game/terms';
import { formatTime } from '../../../shared/format';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { Entrant } from '../ledger/entrant';

type Detail<Event> = Event extends RaceEvent ? Omit<Event, 'id' | 'lap' | 'cars' | 'text'> : never;

/** A race event before it has its words. */
export type EventDraft = Detail<RaceEvent> & { about: readonly Entrant[] };
export type Emit = (draft: EventDraft) => void;

const PENALTY_WORDS: Record<PenaltyKind, string> = {
  driveThrough: 'Drive-through penalty',
  stopGo: 'Stop-go penalty',
  time30: '30-second penalty',
  time45: '45-second penalty',
  time: 'Time penalty',
  other: 'Penalty',
};
const CONTACT_WORDS = { light: 'Light contact', medium: 'Contact', heavy: 'Heavy contact' };

/** `className` is empty where there is only one class. */
export function wordsFor(draft: EventDraft, [first = '', second = '']: string[], className: string): string {
  const inClass = className && ` in ${className}`;
  switch (draft.kind) {
    case 'start':
      return draft.rolling ? 'The race is under way' : 'Lights out';
    case 'control':
      return draft.ending ? 'Safety car in this lap' : CONTROL_NAMES[draft.state];
    case 'message':
      return `Race control: ${draft.message}`;
    case 'overtake':
      return `${first} passes ${second} for P${draft.position}${inClass}`;
    case 'battle':
      return `${first} and ${second} fight for P${draft.position}${inClass}`;
    case 'leadChange':
      return `${first} takes the lead${inClass}`;
    case 'contact':
      return `${CONTACT_WORDS[draft.severity]} between ${first} and ${second}`;
    case 'spin':
      return `${first} spins`;
    case 'off':
      return `${first} goes off`;
    case 'slow':
      return `${first} slows suddenly`;
    case 'speeding':
      return `${first} speeds in the pit lane`;
    case 'stopped':
      return `${first} has stopped`;
    case 'pitStop':
      return `${first} pits${draft.stopMs === null ? '' : `: ${formatTime(draft.stopMs, 1)} s`}`;
    case 'fastestLap':
      return `Fastest lap${inClass}: ${first}, ${formatTime(draft.lapMs)}`;
    case 'penalty':
      return `${draft.title ?? PENALTY_WORDS[draft.penalty]} for ${first}${draft.cause ? `: ${draft.cause}` : ''}`;
    case 'driverSwap':
      return `${first} takes over the car`;
    case 'retirement':
      return `${first} is out of the race`;
    case 'finalLap':
      return 'Final lap';
    case 'finish':
      return draft.position === 1 ? `${first} takes the flag` : `${first} finishes P${draft.position}`;
  }
}
