import type { Banner } from '../protocol/graphics';
import type { RaceEvent } from '../protocol/race';
import { describeDecision } from './describeDecision';
import { PENALTY_SECONDS } from './describeEvent';
import type { Words } from './words';

type Facts = Omit<Banner, 'id' | 'car' | 'detail'>;

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');

function penaltyDetail({ penalty, reason, title, cause = '' }: RaceEvent & { kind: 'penalty' }, { t }: Words): string {
  if (title) return cause;
  return joined(
    penalty === 'time30' || penalty === 'time45'
      ? t('penalty.seconds', { seconds: PENALTY_SECONDS[penalty] })
      : t(`penalty.${penalty}`),
    reason !== 'unknown' && reason !== 'admin' && t(`penalty.reason.${reason}`),
  );
}

export const bannerTitle = ({ kind, title, state = 'green' }: Facts, { t }: Words): string =>
  title ?? t(kind === 'control' ? `control.${state}` : `banner.${kind}`);

/** What a banner says beside its title. */
export function bannerDetail({ event, className, ruling }: Facts, words: Words): string {
  const { t, time } = words;
  if (ruling && 'verdict' in ruling) {
    return joined(t(`stewards.${ruling.verdict}`), t(`stewards.${ruling.about}`, { lap: ruling.lap }));
  }
  if (ruling) return joined(describeDecision(ruling, words), ruling.reason);
  switch (event?.kind) {
    case 'message':
      return event.message;
    case 'control':
      if (event.ending) return t('banner.ending');
      if (event.state === 'redFlag') return t('control.suspended');
      return event.state === 'safetyCar' || event.state === 'virtualSafetyCar' ? t('banner.deployed') : '';
    case 'penalty':
      return penaltyDetail(event, words);
    case 'fastestLap':
      return joined(className, time(event.lapMs));
    case 'leadChange':
    case 'finish':
      return className ? t('banner.class', { className }) : '';
    default:
      return '';
  }
}
