import type { ControlState, PenaltyKind } from '../game/terms';
import type { RaceEvent } from '../protocol/race';
import type { Words } from './words';

export const describeControl = (state: ControlState, ending: boolean, { t }: Words): string =>
  t(ending ? 'control.ending' : `control.${state}`);

/** The lengths of the game's own time penalties. */
export const PENALTY_SECONDS = { time30: 30, time45: 45 };

export const describePenalty = (penalty: PenaltyKind, { t }: Words): string =>
  penalty === 'time30' || penalty === 'time45'
    ? t('event.penalty.seconds', { seconds: PENALTY_SECONDS[penalty] })
    : t(`event.penalty.${penalty}`);

/** A race event as a sentence. One that was stored without its drivers' names has only its English `text`. */
export function describeEvent(event: RaceEvent, words: Words): string {
  if (!event.names) return event.text;
  const what = describeWhat(event, words);
  if (!event.corner) return what;
  const { number, name, after } = event.corner;
  return name
    ? words.t(after ? 'event.afterNamedCorner' : 'event.atNamedCorner', { event: what, name })
    : words.t(after ? 'event.afterCorner' : 'event.atCorner', { event: what, number });
}

function describeWhat(event: RaceEvent, words: Words): string {
  const { t, time } = words;
  const [driver = '', other = ''] = event.names ?? [];
  const { className } = event;
  const inClass = (text: string): string => (className ? t('event.inClass', { event: text, className }) : text);
  switch (event.kind) {
    case 'start':
      return t(event.rolling ? 'event.rollingStart' : 'event.start');
    case 'control':
      return describeControl(event.state, event.ending, words);
    case 'message':
      return t('event.message', { message: event.message });
    case 'overtake':
    case 'battle':
      return inClass(t(`event.${event.kind}`, { driver, other, position: event.position }));
    case 'leadChange':
      return inClass(t('event.leadChange', { driver }));
    case 'contact':
      return t(`event.contact.${event.severity}`, { driver, other });
    case 'spin':
    case 'off':
    case 'slow':
    case 'stopped':
    case 'speeding':
    case 'driverSwap':
    case 'retirement':
      return t(`event.${event.kind}`, { driver });
    case 'pitStop':
      return event.stopMs === null
        ? t('event.pitStop', { driver })
        : t('event.timedPitStop', { driver, seconds: time(event.stopMs, 1) });
    case 'fastestLap':
      return `${className ? t('lap.fastestInClass', { className }) : t('lap.fastest')}: ${driver}, ${time(event.lapMs)}`;
    case 'penalty': {
      const text = t('event.penalty', { penalty: event.title ?? describePenalty(event.penalty, words), driver });
      return event.cause ? `${text}: ${event.cause}` : text;
    }
    case 'finalLap':
      return t('lap.final');
    case 'finish':
      return event.position === 1
        ? t('event.win', { driver })
        : t('event.finish', { driver, position: event.position });
  }
}
