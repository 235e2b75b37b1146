import type { PhraseTable } from '../languages';

export const podiumPhrases = {
  'podium.title': {
    en: 'Podium',
    pt: 'Pódio',
    es: 'Podio',
    de: 'Podium',
    cs: 'Stupně vítězů',
    tr: 'Podyum',
    fi: 'Palkintokoroke',
    ru: 'Подиум',
  },
  'podium.topThree': {
    en: 'Top three',
    pt: 'Três primeiros',
    es: 'Tres primeros',
    de: 'Top 3',
    cs: 'Nejlepší trojice',
    tr: 'İlk üç',
    fi: 'Kärkikolmikko',
    ru: 'Первая тройка',
  },
  'podium.overall': {
    en: 'Overall',
    pt: 'Geral',
    es: 'General',
    de: 'Gesamt',
    cs: 'Celkově',
    tr: 'Genel',
    fi: 'Yleiskilpailu',
    ru: 'Общий зачёт',
  },
} as const satisfies PhraseTable;
