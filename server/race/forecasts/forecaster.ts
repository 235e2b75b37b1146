import type { Chase, Rejoin } from '../../../shared/protocol/forecasts';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { PitVisit } from '../ledger/entrant';
import type { SessionState } from '../sessionState';
import { chasesOf } from './chases';
import { penaltyStopMs, pitLaneOf } from './pitLane';
import { RejoinForecast } from './rejoins';

/** A rejoin is shown from the first confidence, and then stays down to the second, so that it does not blink. */
const SHOW_FROM = 0.8;
const KEEP_FROM = 0.5;
const REJOIN_EVERY_MS = 1000;
const NONE: never[] = [];

/** A value that is made again only when what it is made from has changed. */
class Cached<Value> {
  #kept: { from: unknown[]; value: Value } | undefined;

  get(from: unknown[], make: () => Value): Value {
    const kept = this.#kept;
    if (kept?.from.length === from.length && kept.from.every((part, index) => part === from[index])) return kept.value;
    return (this.#kept = { from, value: make() }).value;
  }
}

/** Works forecasts out when they are read, from the ledger as it stands, so a seek needs no special care. */
export class Forecaster {
  readonly #chases = new Cached<Chase[]>();
  readonly #rejoins = new Cached<Rejoin[]>();
  readonly #shown = new WeakSet<PitVisit>();

  constructor(private readonly race: { session(): SessionState; events(): RaceEvent[] }) {}

  chases(): Chase[] {
    const session = this.#racing;
    if (!session) return NONE;
    const events = this.race.events();
    const from: unknown[] = [events.length, session.format.laps, session.format.durationMs, session.control.greenAtMs];
    for (const { entrant, className } of session.contenders)
      from.push(entrant, className, entrant.lastLap, entrant.visit, entrant.status, penaltyStopMs(entrant));
    return this.#chases.get(from, () => chasesOf(session, events));
  }

  rejoins(): Rejoin[] {
    const session = this.#racing;
    const inLane = session?.contenders.filter(({ entrant }) => entrant.status === 'pit') ?? NONE;
    if (!session || inLane.length === 0) return NONE;
    const from = inLane.flatMap(({ entrant, located }) => [
      entrant.visit,
      entrant.visit?.stopMs,
      entrant.penalty,
      located,
    ]);
    return this.#rejoins.get([Math.floor(session.nowMs / REJOIN_EVERY_MS), session.amendments, ...from], () => {
      const forecast = forecastOf(session);
      return inLane.flatMap((motion) => {
        const { visit } = motion.entrant;
        const rated = forecast?.of(motion);
        if (!visit) return [];
        if (!rated || rated.confidence < (this.#shown.has(visit) ? KEEP_FROM : SHOW_FROM)) {
          this.#shown.delete(visit);
          return [];
        }
        this.#shown.add(visit);
        return rated.rejoin;
      });
    });
  }

  /** What an ordinary stop costs, once one has been seen. */
  pitLossMs(): number | undefined {
    const session = this.#racing;
    return session && forecastOf(session)?.usualLossMs;
  }

  /** Undefined unless a race is under way at racing speed. */
  get #racing(): SessionState | undefined {
    const session = this.race.session();
    const over = session.ledger.ended || session.motions[0]?.entrant.finished;
    return session.racing && session.started && !over && !session.control.neutralised ? session : undefined;
  }
}

function forecastOf(session: SessionState): RejoinForecast | undefined {
  const lane = pitLaneOf(session);
  return lane && new RejoinForecast(session, lane);
}
