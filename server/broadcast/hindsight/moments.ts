// What is worth seeing in a scanned replay, for the director's plan and for highlights.
import type { Scan, ScanEvent } from './scan';

export type MomentKind = 'start' | 'lead' | 'pass' | 'crash' | 'finish' | 'other';

/** It is seen whole if one of `plids` is on air from `fromMs` to `toMs`. A pass in the top ten is worth about 1. */
export interface Moment {
  kind: MomentKind;
  fromMs: number;
  toMs: number;
  plids: number[];
  worth: number;
  text: string;
  source?: ScanEvent['source'];
}

interface Rule {
  kind: MomentKind;
  /** The part that must be seen, around the event's time. */
  beforeMs: number;
  afterMs: number;
  worth: number;
}

const UNMISSABLE = 100;

/** Two seconds before and one after. A pass is dated from when the noses are level, which is a little early. */
const PASS = { beforeMs: 2000, afterMs: 1250 };
/** An accident is noticed somewhere between its cause and its end. */
const CRASH = { kind: 'crash', beforeMs: 3000, afterMs: 1500, worth: 1.5 } as const;

const RULES: Partial<Record<string, Rule>> = {
  start: { kind: 'start', beforeMs: 2000, afterMs: 10_000, worth: UNMISSABLE },
  finish: { kind: 'finish', beforeMs: 3000, afterMs: 1250, worth: UNMISSABLE },
  // It comes on top of the pass, if there was one.
  leadChange: { kind: 'lead', ...PASS, worth: 1 },
  overtake: { kind: 'pass', ...PASS, worth: 1 },
  spin: CRASH,
  off: CRASH,
  // These two are noticed at the end.
  slow: { ...CRASH, beforeMs: 3000, afterMs: 1000 },
  stopped: { ...CRASH, beforeMs: 5000, afterMs: 1250, worth: 0.7 },
  contact: { ...CRASH, beforeMs: 2250, afterMs: 2000, worth: 0.5 },
  pitStop: { kind: 'other', beforeMs: 6000, afterMs: 0, worth: 0.2 },
};

const SEVERITIES: Partial<Record<string, number>> = { light: 0, medium: 0.3 };

/** The top ten score the points. Behind them, several events together are worth less than one inside. */
const stake = (position: number): number => (position <= 10 ? 1.2 - 0.02 * position : 0.2 * 0.85 ** (position - 11));

/** A crash at the front changes the race, so it goes before a whole run of passes. One at the back is still a sight. */
const crashStake = (position: number): number =>
  Math.max(stake(position), stake(11)) * (1 + 2 / position ** 2 + 1 / position);

/** 0 for an event that is no reason to move the camera. */
export function worthOf({ kind, position, plids, severity = '' }: ScanEvent): number {
  const rule = RULES[kind];
  if (!rule || plids.length === 0 || (kind === 'finish' && position !== 1)) return 0;
  return rule.worth * (rule.kind === 'crash' ? crashStake : stake)(Math.max(1, position)) * (SEVERITIES[severity] ?? 1);
}

/** Within this time, a pass back undoes a pass, and a car's spin and stop are one accident. */
const SAME_STORY_MS = 5000;
/** A car that is this much slower, in m/s, is driven past and not fought. */
const MUCH_SLOWER = 10;
/** What is left of the worth of a pass that was given away or did not last. */
const HOLLOW = 0.2;

const isAccident = ({ kind, plids }: ScanEvent): boolean => RULES[kind]?.kind === 'crash' && plids.length === 1;

/** With the seconds on either side known, some events are less than they seemed. */
function shareOf(event: ScanEvent, before: ScanEvent[], after: ScanEvent[]): number {
  const [main, other] = event.plids;
  if (isAccident(event)) {
    return before.some((one) => isAccident(one) && one.plids[0] === main) ? 0 : 1;
  }
  if (event.kind !== 'overtake' && event.kind !== 'leadChange') return 1;
  const undone = after.some(({ kind, plids }) => kind === event.kind && plids[0] === other && plids[1] === main);
  return undone || (event.faster ?? 0) >= MUCH_SLOWER ? HOLLOW : 1;
}

/** In order of time. */
export function* momentsOf({ events }: Pick<Scan, 'events'>): Generator<Moment> {
  let first = 0;
  let end = 0;
  for (const [index, event] of events.entries()) {
    const { timeMs, plids, text, source } = event;
    while (events[first]!.timeMs < timeMs - SAME_STORY_MS) first++;
    while ((events[end]?.timeMs ?? Infinity) <= timeMs + SAME_STORY_MS) end++;
    const rule = RULES[event.kind];
    const worth = worthOf(event) * shareOf(event, events.slice(first, index), events.slice(index + 1, end));
    if (!rule || worth === 0) continue;
    yield { kind: rule.kind, fromMs: timeMs - rule.beforeMs, toMs: timeMs + rule.afterMs, plids, worth, text, source };
  }
}
