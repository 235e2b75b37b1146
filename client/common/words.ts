// What every page calls the same thing.
import { formatClock } from '../../shared/format';
import type { SessionKind, Tyre } from '../../shared/game/terms';
import { describePenalty, PENALTY_SECONDS } from '../../shared/language/describeEvent';
import type { Words } from '../../shared/language/words';
import type { TimingRow } from '../../shared/protocol/race';

/** A car's penalty as a mark, such as `DT` or `+5s`, and in full. */
export function penaltyOf(row: TimingRow, words: Words): { code: string; text: string } | null {
  const { penalty, penaltySeconds: seconds, penaltyText } = row;
  if (!penalty) return null;
  const { t } = words;
  const text = penaltyText ?? describePenalty(penalty, words);
  if (penalty === 'time30' || penalty === 'time45') return { code: `+${PENALTY_SECONDS[penalty]}`, text };
  if (penalty !== 'time') return { code: t(`penalty.code.${penalty}`), text };
  return { code: seconds === null ? t('penalty.code.other') : t('penalty.code.seconds', { seconds }), text };
}

const isRoadTyre = (tyre: Tyre): tyre is Exclude<Tyre, `R${number}`> => !tyre.startsWith('R');

/** A slick is `R2` in any language. */
export const tyreName = (tyre: Tyre, { t }: Words): string => (isRoadTyre(tyre) ? t(`tyre.${tyre}`) : tyre);

/** An official's car has no place to show. */
export const officialCode = ({ name }: { name: string }): string => (/safety|pace|\bsc\b/i.test(name) ? 'SC' : '');

/** `1 lap`, `2 laps`. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A clock that counts down shows 0:00 only when the time is up. */
export const formatRemaining = (ms: number): string => formatClock(Math.ceil(ms / 1000) * 1000);

export const STATUS_WORDS = { connected: 'Connected', connecting: 'Connecting', down: 'Not connected' };

export const formatWhen = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const formatSession = ({ track, kind }: { track: string; kind: SessionKind }): string =>
  `${track} ${kind === 'none' ? 'session' : kind}`.trim();

export const formatSize = (bytes: number): string => `${Math.max(0.1, bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

const VENUES: Record<string, string> = {
  AS: 'Aston',
  AU: 'Autocross',
  BL: 'Blackwood',
  FE: 'Fern Bay',
  KR: 'Kestrel Ridge',
  KY: 'Kyoto Ring',
  LA: 'Layout Square',
  RO: 'Rockingham',
  SO: 'South City',
  WE: 'Westhill',
};

export const venueOf = (track: string): string => VENUES[/^([A-Z]{2})\d/.exec(track)?.[1] ?? ''] ?? track;
