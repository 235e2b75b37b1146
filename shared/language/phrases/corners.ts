import type { PhraseTable } from '../languages';

export const cornerPhrases = {
  'event.atCorner': {
    en: '{event} at Turn {number}',
    pt: '{event} na curva {number}',
    es: '{event} en la curva {number}',
    de: '{event} (Kurve {number})',
    cs: '{event} v zatáčce {number}',
    tr: '{event} ({number}. viraj)',
    fi: '{event} mutkassa {number}',
    ru: '{event} в повороте {number}',
  },
  'event.afterCorner': {
    en: '{event} after Turn {number}',
    pt: '{event} após a curva {number}',
    es: '{event} tras la curva {number}',
    de: '{event} (nach Kurve {number})',
    cs: '{event} za zatáčkou {number}',
    tr: '{event} ({number}. virajdan sonra)',
    fi: '{event} mutkan {number} jälkeen',
    ru: '{event} после поворота {number}',
  },
  'event.atNamedCorner': {
    en: '{event} at {name}',
    pt: '{event} ({name})',
    es: '{event} en {name}',
    de: '{event} ({name})',
    cs: '{event} v zatáčce {name}',
    tr: '{event} ({name})',
    fi: '{event} mutkassa {name}',
    ru: '{event} в повороте {name}',
  },
  'event.afterNamedCorner': {
    en: '{event} after {name}',
    pt: '{event} (após {name})',
    es: '{event} tras {name}',
    de: '{event} (nach {name})',
    cs: '{event} za zatáčkou {name}',
    tr: '{event} ({name} sonrası)',
    fi: '{event} mutkan {name} jälkeen',
    ru: '{event} после поворота {name}',
  },
} as const satisfies PhraseTable;
