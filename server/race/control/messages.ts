import type { GameEventOf } from '../../../shared/game/events';
import type { ControlNote } from '../../../shared/game/notes';
import type { WaitingLine } from '../../../shared/protocol/raceControl';
import { notFound, notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import { splitNickname, type DriverNames } from '../driverNames';
import type { Entrant } from '../ledger/entrant';
import { callIn, DEFAULT_PHRASES, plain, type Call } from './phrases';

const MAX_WAITING = 20;
/** The same line within this much game time is a repeat. */
const REPEAT_MS = 30_000;

// The game's own lines come just as the host's do. Only its English ones are known.
/** These can name a driver who is not connected at the time. */
const COMING_AND_GOING = /\s(?:(?:dis)?connected(?: \(.*\))?$|timed out|was (?:kicked|banned)|renamed to)/;
const GAME_NEWS = [
  COMING_AND_GOING,
  /^(?:Gantry:|InSim\b|Fastest lap by|Leave @|A? ?new guest|Lost connection to|Track loaded)/i,
  /\s(?:took over from|finished(?: \(|$)|left the (?:pits|race)|pitted$|spectated|made a pit stop|voted? to|is ready$)/,
];

/** The session as it is when a line comes. */
export interface MessageContext {
  nowMs: number;
  /** False in the lobby, where nothing can be set. */
  running: boolean;
  /** A seek is passing over it. */
  seeking: boolean;
  cars: readonly Entrant[];
  names: DriverNames;
  /** Of everyone who is connected. */
  nicknames: readonly string[];
}

/** The one car that race control means: by its whole name, else by its number, else by its name without the number. */
function carNamed(text: string, { cars, names }: MessageContext): Entrant | undefined {
  const { number, name } = splitNickname(text);
  const digits = number ?? /^#?(\d{1,3})$/.exec(text.trim())?.[1];
  const called = ({ driver }: Entrant, wanted: string): boolean => {
    const known = [driver.nickname, splitNickname(driver.nickname).name, driver.userName, names.of(driver).name];
    return plain(wanted) !== '' && known.some((one) => plain(one) === plain(wanted));
  };
  const numbered = ({ driver }: Entrant): boolean => Number(names.of(driver).number ?? NaN) === Number(digits);
  const rules: ((car: Entrant) => boolean)[] = [
    (car) => called(car, text),
    (car) => numbered(car) && called(car, name),
    (car) => called(car, name),
    // With a further dash, the rest is not a name, as in `12 A. Sample - Warning - Drive-Through`.
    (car) => numbered(car) && !/\s[-–—]\s/.test(name),
  ];
  const present = cars.filter((car) => car.present);
  return rules.map((rule) => present.filter(rule)).find(({ length }) => length === 1)?.[0];
}

function noteOf(call: Call, context: MessageContext): ControlNote | undefined {
  if (call.type === 'state') return { type: 'control', state: call.state, ending: call.ending };
  const plid = carNamed(call.car, context)?.plid;
  if (plid === undefined) return undefined;
  if (call.type === 'cleared') return { type: 'penaltyCleared', plid };
  const { penalty, seconds, title, cause } = call;
  return { type: 'calledPenalty', plid, penalty, seconds, title, cause };
}

/** Reads the host's and admins' lines. What matches no phrase waits for the operator. */
export class ControlMessages {
  readonly changed = new Signal();
  phrases = DEFAULT_PHRASES;
  /** Oldest first. */
  waiting: WaitingLine[] = [];
  #recent: { text: string; timeMs: number }[] = [];
  #count = 0;

  read({ text, from }: GameEventOf<'message'>, context: MessageContext): ControlNote | undefined {
    const call = callIn(text, this.phrases);
    // The game's own lines begin with a nickname, and a driver can choose one that looks like a call.
    const isGamesLine = (head: number): boolean =>
      from === null &&
      (COMING_AND_GOING.test(text) || context.nicknames.some((name) => name.length > head && text.startsWith(name)));
    const note = call && context.running && !isGamesLine(call.head) ? noteOf(call, context) : undefined;
    const gameNews = from === null && GAME_NEWS.some((pattern) => pattern.test(text));
    if (!note && !gameNews && !context.seeking && plain(text) !== '') this.#keep(text, from, context.nowMs);
    return note;
  }

  /** Takes a line off the list. Without `id`, the newest. */
  take(id: string | undefined): WaitingLine {
    const line = id === undefined ? this.waiting.at(-1) : this.waiting.find((one) => one.id === id);
    if (!line && id !== undefined) throw notFound('That line is no longer waiting.');
    if (!line) throw notNow('No line from race control is waiting.');
    this.#set(this.waiting.filter((one) => one !== line));
    return line;
  }

  clear(): void {
    this.#recent = [];
    this.#set([]);
  }

  #keep(text: string, from: string | null, timeMs: number): void {
    const same = (line: { text: string }): boolean => plain(line.text) === plain(text);
    const repeat = this.#recent.some((line) => same(line) && Math.abs(timeMs - line.timeMs) < REPEAT_MS);
    if (repeat) return;
    this.#recent = [...this.#recent.slice(-10 * MAX_WAITING), { text, timeMs }];
    const line = { id: String(++this.#count), text, from, timeMs };
    this.#set([...this.waiting.filter((other) => !same(other)).slice(1 - MAX_WAITING), line]);
  }

  #set(waiting: WaitingLine[]): void {
    this.waiting = waiting;
    this.changed.emit();
  }
}
