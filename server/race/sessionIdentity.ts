// The game gives sessions no id. These tell whether what it reports after a break is still the session that Gantry has.
import type { CarPosition, SessionFormat } from '../../shared/game/events';
import { racedOn } from '../../shared/game/racedOn';
import type { CarFact, Fact } from './ledger/facts';
import { carriesOn, missedFacts } from './ledger/resync';
import type { SessionState } from './sessionState';
import { sameFormat, sameKindAndTrack, type Format, type Jump } from './types';

/** What a resync listed. `statements` are its grid and results. */
export interface Listing {
  format: SessionFormat | undefined;
  cars: CarFact[];
  positions: readonly CarPosition[];
  statements: Fact[];
}

/** How the time went on since the game was last heard. `restarted` is a replay that announced its start again. */
interface Break {
  jump: Jump | undefined;
  restarted: boolean;
}

/** The length is left out, since it can change. */
export const fitsStart = ({ format }: SessionState, start: Format): boolean =>
  sameKindAndTrack(start, format) && start.nodes === format.nodes && start.checkpoints === format.checkpoints;

/** A replay that goes back may announce its own start again, with the length that it had then. */
export const isOwnStart = ({ format, openedAs }: SessionState, start: Format): boolean =>
  sameFormat(start, format) || sameFormat(start, openedAs);

/** The kind and track are the same, so only the cars and the results can tell. */
export function isAnotherSession(
  { ledger, racing, format }: SessionState,
  listing: Listing,
  { jump, restarted }: Break,
  inReplay: boolean,
): boolean {
  const { cars, positions, statements } = listing;
  if (!ledger.underWay) return false;
  const resultsGone =
    ledger.entries.all.some(({ result }) => result?.confirmed) && !statements.some(({ type }) => type === 'result');
  if (resultsGone && !inReplay && !sameFormat(listing.format ?? format, format)) return true;
  const rewound = inReplay && (jump !== undefined || restarted);
  const sameRace = racedOn(jump ? jump.toMs - jump.fromMs : 0, positions);
  return !carriesOn(ledger.entries, cars, positions, racing && !rewound && !sameRace);
}

/** For a session that has turned out to be the same. */
export function catchUp(session: SessionState, { cars, positions, statements }: Listing, nowMs: number): void {
  const missed = missedFacts(session.ledger.entries, cars, positions, !session.synced);
  const fromStart = (fact: Fact): boolean =>
    fact.type === 'grid' || fact.type === 'absent' || (fact.type === 'car' && !fact.lateStart && !session.synced);
  for (const fact of [...missed, ...statements])
    session.applySilently([fact], fromStart(fact) ? 0 : nowMs, fact.type === 'absent');
  session.synced = true;
}
