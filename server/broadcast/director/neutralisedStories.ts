// Behind the safety car, on a formation lap or under a red flag, nothing happens by itself, so the shots take turns.
import type { ControlState } from '../../../shared/game/terms';
import { placeName, type RaceSnapshot, type Story, type Subject } from './story';

const TURN_MS = 20_000;
/** Enough to take the shot from the last turn, and less than a pit stop. */
const TURN_WORTH = 0.7;

const STATE_WORDS: Record<ControlState, string> = {
  green: 'The field has slowed',
  formation: 'Formation lap',
  safetyCar: 'Safety car',
  virtualSafetyCar: 'Virtual safety car',
  redFlag: 'Red flag',
};

export function neutralisedStories(snapshot: RaceSnapshot): Story[] {
  const { neutralised, session, rows, nowMs } = snapshot;
  if (!neutralised) return [];
  const turn = (row: Subject, what: string): Story => {
    return { kind: 'portrait', row, worth: TURN_WORTH, reason: `${STATE_WORDS[session.control]}: ${what}` };
  };
  const { cause, officials, sinceMs } = neutralised;
  const leaders = rows
    .filter(({ classPosition }) => classPosition === 1)
    .map((row) => turn(row, `in ${placeName(snapshot, row, 1)}`));
  const causes = rows.flatMap((row) => (row.id === cause?.id ? turn(row, cause.text) : []));
  const safetyCars = officials.map((car) => turn({ ...car, displayName: car.name, ai: false }, car.name));
  const turns = [...causes, ...leaders, ...safetyCars, ...leaders];
  const due = turns[Math.floor((nowMs - sinceMs) / TURN_MS) % turns.length];
  return due ? [due] : [];
}
