import type { ControlState } from '../../../shared/game/terms';
import type { BannerKind } from '../../../shared/graphics/catalogue';
import type { Words } from '../../../shared/language/words';
import type { Banner } from '../../../shared/protocol/graphics';

const HAPPENING = { id: 'sample', timeMs: 0, lap: 7, cars: [], text: '' };

export function sampleBanner(kind: BannerKind, car: string | null, state: ControlState, { t }: Words): Banner {
  const facts: Partial<Record<BannerKind, Partial<Banner>>> = {
    control: { car: null, state, event: { ...HAPPENING, kind: 'control', state, ending: false } },
    message: { car: null, event: { ...HAPPENING, kind: 'message', message: t('sample.message') } },
    penalty: { event: { ...HAPPENING, kind: 'penalty', penalty: 'driveThrough', reason: 'speeding' } },
    stewards: { ruling: { verdict: 'investigating', about: 'contact', lap: 7 } },
    fastestLap: { event: { ...HAPPENING, kind: 'fastestLap', lapMs: 83_412 } },
  };
  return { id: kind, kind, car, detail: '', ...facts[kind] };
}
